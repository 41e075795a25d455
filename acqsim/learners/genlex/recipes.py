from typing import Any

RECIPES: dict[str, tuple[Any, Any]] = {}
