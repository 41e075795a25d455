"""Instructions of the processor that numba would not choose, for kernels to call.

Each sum is made in a fixed order, so its last digit is the same on every processor.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

SIZE = 32
"""A vector is the first so many numbers of a contiguous array. They are worked on side by side."""
_LANES = 4
_DOUBLE, _INDEX = ir.DoubleType(), ir.IntType(32)


def _address(context: Any, builder: Any, kind: Any, array: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(
        data, ir.VectorType(context.get_data_type(kind.dtype), SIZE).as_pointer()
    )


def _vector(builder: Any, address: Any) -> Any:
    """In double precision."""
    return builder.fpext(builder.load(address, align=4), ir.VectorType(_DOUBLE, SIZE))


def _picked(builder: Any, vector: Any, places: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, len(places))(places))


@intrinsic  # type: ignore[untyped-decorator]
def add_scaled(_: Any, total: Any, factor: Any, vector: Any) -> Any:
    """total += factor * vector"""

    def write(context: Any, builder: Any, signature: Any, given: Any) -> None:
        target = _address(context, builder, total, given[0])
        source = _address(context, builder, vector, given[2])
        alone = builder.insert_element(ir.VectorType(_DOUBLE, 1)(None), given[1], _INDEX(0))
        scaled = builder.fmul(_picked(builder, alone, [0] * SIZE), _vector(builder, source))
        added = builder.fadd(_vector(builder, target), scaled)
        builder.store(builder.fptrunc(added, target.type.pointee), target, align=4)

    is_contiguous = total.layout == vector.layout == "C"
    return (types.void(total, types.float64, vector), write) if is_contiguous else None


@intrinsic  # type: ignore[untyped-decorator]
def dot(_: Any, first: Any, second: Any) -> Any:
    """In four lanes, since one sum would have to wait for each addition."""

    def write(context: Any, builder: Any, signature: Any, given: Any) -> Any:
        products = builder.fmul(
            _vector(builder, _address(context, builder, first, given[0])),
            _vector(builder, _address(context, builder, second, given[1])),
        )
        lanes = ir.VectorType(_DOUBLE, _LANES)(None)
        for start in range(0, SIZE, _LANES):
            lanes = builder.fadd(lanes, _picked(builder, products, [*range(start, start + _LANES)]))
        a, b, c, d = (builder.extract_element(lanes, _INDEX(lane)) for lane in range(_LANES))
        return builder.fadd(builder.fadd(a, b), builder.fadd(c, d))

    return (types.float64(first, second), write) if first.layout == second.layout == "C" else None


@intrinsic  # type: ignore[untyped-decorator]
def prefetch(_: Any, array: Any, place: Any) -> Any:
    """Start to fetch array[place] from memory, and do not wait. The place need not exist."""

    def write(context: Any, builder: Any, signature: Any, given: Any) -> None:
        data = context.make_array(array)(context, builder, given[0]).data
        address = builder.bitcast(builder.gep(data, [given[1]]), ir.IntType(8).as_pointer())
        kind = ir.FunctionType(ir.VoidType(), [address.type, _INDEX, _INDEX, _INDEX])
        to_read, into_every_cache, of_data = _INDEX(0), _INDEX(3), _INDEX(1)
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(function, [address, to_read, into_every_cache, of_data])

    return types.void(array, place), write
