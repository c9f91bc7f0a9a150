"""What can go wrong."""


class RankOneError(Exception):
    """The base of rankone's exceptions."""


class InputError(RankOneError, ValueError):
    """The data or a keyword must be mended. The message names the cause and the place."""


class LimitError(RankOneError):
    """A limit of time, memory or size was reached before there was any result."""


class EngineError(RankOneError):
    """Java is missing, or the engine failed."""


class RankOneWarning(UserWarning):
    """The data were probably not meant as they were taken, or a figure needs care."""
