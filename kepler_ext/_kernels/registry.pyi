LEVEL: str
AVAILABLE: tuple[str, ...]
