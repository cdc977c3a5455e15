LEVEL: str
AVAILABLE: tuple[str, ...]
COMPILER: str
