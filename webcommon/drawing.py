"""One look for every chart, drawn one at a time because matplotlib is not thread-safe."""

import io
import textwrap
import threading
import warnings
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from django.utils.translation import get_language_bidi

from webcommon.direction import has_rtl_letters, in_reading_order
from webcommon.numbers import localiser
from webcommon.translation import month_label

# Okabe and Ito's palette, which colour-blind readers can tell apart. Lines also differ in dash
# and marker, for print in grey.
BLUE, ORANGE, GREEN, SKY, RED, PURPLE = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#56b4e9",
    "#d55e00",
    "#cc79a7",
)
INK, GREY, PALE = "#1c2730", "#66737d", "#c5dff0"
LINES = [
    {"color": colour, "linestyle": dash, "marker": marker}
    for colour, dash, marker in (
        (BLUE, "-", "o"),
        (RED, "--", "s"),
        (GREEN, "-.", "^"),
        (INK, ":", "D"),
        (PURPLE, (0, (5, 1)), "v"),
        (ORANGE, (0, (3, 1, 1, 1, 1, 1)), "P"),
        (SKY, (0, (1, 1)), "X"),
    )
]
WIDTH_IN, HEIGHT_IN = 7.0, 3.4
_STYLE = {
    "font.size": 9.5,
    "text.color": INK,
    "text.parse_math": False,  # users' text may hold $ signs
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 9.5,
    "axes.titley": 1.0,  # left to itself, each title measures every label
    "axes.formatter.useoffset": False,
    "grid.color": "#e3e8ec",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.7,
    "lines.markersize": 4,
    # Text stays text: the viewer's fonts shape Arabic and Amharic, and files are small.
    "svg.fonttype": "none",
    "svg.hashsalt": "windsite",
}
_FONTS = ["DejaVu Sans", "Noto Sans Ethiopic"]
_VIEWERS_FONTS = b"font-family: 'DejaVu Sans', 'Noto Sans Ethiopic', Verdana, sans-serif"
_lock = threading.Lock()


@cache
def font_folders() -> list[str]:
    """matplotlib's DejaVu has Latin, Greek and Arabic; Ethiopic comes with this package."""
    import matplotlib
    from matplotlib.font_manager import fontManager

    own = Path(__file__).parent / "fonts"
    fontManager.addfont(own / "NotoSansEthiopic-Regular.ttf")
    return [str(Path(matplotlib.get_data_path(), "fonts/ttf")), str(own)]


def load_library() -> None:
    """Load matplotlib and the fonts now, and not with the first chart."""
    import_module("matplotlib.figure")
    import_module("matplotlib.backends.backend_svg")
    font_folders()


def render(
    draw: Callable[[Any], object],
    kind: str = "svg",
    height_in: float = HEIGHT_IN,
    width_in: float = WIDTH_IN,
    footer: str = "",
) -> bytes:
    """Hand `draw` an empty Figure, and return it as SVG or PNG."""
    with _lock, warnings.catch_warnings():
        import matplotlib
        from matplotlib.backends.backend_svg import FigureCanvasSVG
        from matplotlib.figure import Figure

        font_folders()
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        # Every text is measured in each font that is listed, so an SVG gets its others afterwards.
        fonts = {"font.family": _FONTS[:1] if kind == "svg" else _FONTS}
        with matplotlib.rc_context(_STYLE | fonts):  # type: ignore[arg-type]
            figure = Figure(figsize=(width_in, height_in), layout="constrained")
            draw(figure)
            if footer:
                figure.supxlabel(textwrap.fill(footer, 140, max_lines=4), fontsize=5.5, color=GREY)
            _localise(figure)
            output = io.BytesIO()
            if kind != "svg":
                figure.savefig(output, format=kind, dpi=300)
                return output.getvalue()
            # savefig would draw it twice.
            FigureCanvasSVG(figure).print_svg(output, metadata={"Date": None, "Creator": None})
    return output.getvalue().replace(b"font-family: 'DejaVu Sans'", _VIEWERS_FONTS)


def _localise(figure: Any) -> None:
    from matplotlib.text import Text
    from matplotlib.ticker import FuncFormatter, ScalarFormatter

    def tick(value: float, place: int) -> str:
        return localiser()(f"{round(value, 9):,.9g}")

    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if type(axis.get_major_formatter()) is ScalarFormatter:
                axis.set_major_formatter(FuncFormatter(tick))
    if get_language_bidi():
        for text in figure.findobj(Text):
            text.set_text(_right_to_left(text.get_text()))
        for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
            _ticks_right_to_left(axis)


def _right_to_left(text: str) -> str:
    """A chart's text has no direction of its own, so an embedding gives each line one."""
    if not has_rtl_letters(text):
        return text
    return "\n".join(f"\u202b{in_reading_order(line)}\u202c" for line in text.split("\n"))


def _ticks_right_to_left(axis: Any) -> None:
    """Ticks get their text only when they are drawn."""
    formatter = axis.get_major_formatter()
    axis.set_major_formatter(lambda value, place: _right_to_left(formatter(value, place)))


def date_axis(axes: Any, days: float, is_typical_year: bool) -> None:
    """Label an axis that spans so many days, in the reader's language."""
    from matplotlib.dates import AutoDateLocator, num2date

    def label(day: float, place: int) -> str:
        moment = num2date(day)
        month = month_label(moment.month)
        if days < 5:
            return f"{moment.day} {month}\n{moment:%H:%M}"
        return (
            f"{moment.day} {month}" if is_typical_year or days < 200 else f"{month} {moment.year}"
        )

    axes.xaxis.set_major_locator(AutoDateLocator(minticks=3, maxticks=7))
    axes.xaxis.set_major_formatter(label)


def legend(figure: Any, columns: int = 4, **more: Any) -> None:
    """Above the plot, where it hides nothing."""
    figure.legend(
        loc="outside upper left", ncols=columns, handlelength=2.6, columnspacing=1.4, **more
    )
