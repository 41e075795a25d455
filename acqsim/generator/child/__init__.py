"""Generated speech like that addressed to a child."""
