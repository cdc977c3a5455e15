"""Tells PyInstaller where the hook is."""


def hook_folders() -> list[str]:
    return list(__path__)
