"""How wells are made: their kinds, shapes and parts, their sinking, and what goes wrong."""

from pilelib.views.sketch import BLUE, GREY, INK, ORANGE, RED, Frame, Point, Sketch, corners
from pilelib.working.trig import cos, sin

__all__ = [
    "caisson_kinds",
    "sinking_stages",
    "tilt_and_shift",
    "tilt_remedies",
    "well_parts",
    "well_shapes",
]


def walls(
    frame: Frame, x: float, top: float, foot: float, half: float, thick: float, lean: float = 0
) -> None:
    """A well in section, with its cutting edges at `foot`. Its top leans `lean` to the right."""
    bevel = min(1.3 * thick, (foot - top) / 2)
    for side in (-1, 1):
        outer, inner = x + side * half, x + side * (half - thick)
        outline = [(outer, top), (outer, foot), (inner, foot - bevel), (inner, top)]
        slope = lean / (foot - top)
        turned = [(px + slope * (foot - py), py + slope * (px - x)) for px, py in outline]
        frame.polygon(turned, GREY, 0.9, INK)


def bed(
    frame: Frame,
    left: float,
    right: float,
    level: float,
    bottom: float,
    hole: tuple[float, float, float] | None = None,
) -> None:
    """Sand below `level`, less a `hole` of (middle, half its width, its floor)."""
    surface = [(left, level), (right, level)]
    if hole:
        x, half, floor = hole
        surface[1:1] = [(x - half, level), (x - half, floor), (x + half, floor), (x + half, level)]
    frame.soil([*surface, (right, bottom), (left, bottom)], "sand")
    frame.line(surface)


def _panel(sketch: Sketch, column: int, row: int, name: str, note: str = "") -> Frame:
    """One of three panels across, 144 by 150, with its caption below."""
    left, top = 4 + 154 * column, 4 + 192 * row
    frame = sketch.frame((left, top, left + 144, top + 150), (-72, 72), (0, 150))
    frame.text((0, 161), name, size=13)
    frame.text((0, 177), note, size=13)
    return frame


def _river(frame: Frame, level: float, floor: float, half: float) -> None:
    for side in (-1, 1):
        frame.rectangle((side * 72, level), (side * half, floor), BLUE, 0.2)
    frame.water(-72, -half, level, -55)


def caisson_kinds() -> Sketch:
    """Open, box and pneumatic caissons."""
    sketch = Sketch(
        "An open caisson has no top or bottom. A box caisson has a floor, and rests on the bed. A "
        "pneumatic caisson has a roofed chamber full of compressed air, under an air lock.",
        height=192,
    )
    well = _panel(sketch, 0, 0, "Open (a well)", "dredged under water")
    _river(well, 40, 72, 30)
    bed(well, -72, 72, 72, 150, (0, 30, 132))
    well.rectangle((-20, 40), (20, 132), BLUE, 0.2)
    walls(well, 0, 24, 132, 30, 10)
    box = _panel(sketch, 1, 0, "Box", "floated in and filled")
    _river(box, 40, 110, 38)
    bed(box, -72, 72, 110, 150)
    box.soil(corners((-30, 60), (30, 102)), "fill")
    outline = [
        (-38, 24),
        (-38, 110),
        (38, 110),
        (38, 24),
        (30, 24),
        (30, 102),
        (-30, 102),
        (-30, 24),
    ]
    box.polygon(outline, GREY, 0.9, INK)
    air = _panel(sketch, 2, 0, "Pneumatic", "dug in the dry")
    _river(air, 40, 72, 36)
    bed(air, -72, 72, 72, 150, (0, 36, 136))
    walls(air, 0, 30, 136, 36, 9)
    for side in (-1, 1):
        air.rectangle((side * 27, 98), (side * 5, 108), GREY, 0.9, INK)
    air.rectangle((-5, 20), (5, 108), ORANGE, 0.4, INK)
    air.rectangle((-11, 2), (11, 20), ORANGE, 0.4, INK)
    air.polygon([(-27, 108), (27, 108), (27, 124), (36, 136), (-36, 136), (-27, 124)], ORANGE, 0.4)
    air.text((0, 122), "air", size=13)
    air.text((15, 11), "air lock", "start", size=13)
    return sketch


def _arc(x: float, radius: float, start: int, end: int, step: int = 10) -> list[Point]:
    return [(x + radius * cos(a), radius * sin(a)) for a in range(start, end + 1, step)]


def well_shapes() -> Sketch:
    """Six plans of a well, with their dredge holes."""
    sketch = Sketch(
        "Plans of wells: circular, twin circular, double-D, dumb-bell, double octagonal, and "
        "rectangular with several dredge holes.",
        height=216,
    )
    twin = [_arc(x, 19, 0, 360) for x in (-34, 34)]
    d_hole = [(5, -22), *_arc(32, 22, -90, 90), (5, 22)]
    octagon: list[Point] = [
        (-62, -13),
        (-44, -31),
        (44, -31),
        (62, -13),
        (62, 13),
        (44, 31),
        (-44, 31),
        (-62, 13),
    ]
    eight = [
        [(x + 23 * cos(a + 22.5), 23 * sin(a + 22.5)) for a in range(0, 360, 45)] for x in (-29, 29)
    ]
    plans: dict[str, list[list[Point]]] = {
        "Circular": [_arc(0, 36, 0, 360), _arc(0, 24, 0, 360)],
        "Twin circular": [*(_arc(x, 29, 0, 360) for x in (-34, 34)), *twin],
        "Double-D": [
            _arc(32, 32, -90, 90) + _arc(-32, 32, 90, 270),
            d_hole,
            [(-x, y) for x, y in d_hole],
        ],
        "Dumb-bell": [_arc(34, 29, -150, 150) + _arc(-34, 29, 30, 330), *twin],
        "Double octagonal": [octagon, *eight],
        "Rectangular": [
            corners((-62, -32), (62, 32)),
            *(corners((x, y), (x + 31, y + 21)) for x in (-54, -15.5, 23) for y in (-24, 3)),
        ],
    }
    for number, (name, outlines) in enumerate(plans.items()):
        x, y = 76 + 154 * (number % 3), 42 + 108 * (number // 3)
        loops = (
            "M" + " ".join(f"{x + a:.1f},{y + b:.1f}" for a, b in each) + "Z" for each in outlines
        )
        sketch.add(
            f'<path d="{"".join(loops)}" fill="{GREY}" fill-rule="evenodd" stroke="{INK}" />'
        )
        sketch.text((x, y + 51), name)
    return sketch


def well_parts() -> Sketch:
    """A finished well under a bridge pier, with its parts named."""
    sketch = Sketch(
        "A well in section. From the top: the pier, the well cap, the top plug, sand filling "
        "inside the steining, and the bottom plug inside the curb, whose tip is the cutting edge.",
        height=370,
    )
    x = 215
    for left, right in ((6, x - 30), (x + 30, 300)):
        sketch.rectangle((left, 34), (right, 70), BLUE, 0.2)
    for left, right in ((6, x - 62), (x + 62, 300)):
        sketch.rectangle((left, 70), (right, 140), BLUE, 0.2)
    sketch.water(6, x - 30, 34, 150)
    bed(sketch, 6, 300, 140, 366, (x, 62, 335))
    sketch.line([(6, 215), (x - 62, 215)], RED, 1.8, dashed=True)
    sketch.rectangle((x - 30, 4), (x + 30, 70), GREY, 0.5, INK)
    sketch.rectangle((x - 62, 70), (x + 62, 90), GREY, 0.5, INK)
    sketch.rectangle((x - 38, 90), (x + 38, 108), GREY, 0.3, INK)
    sketch.soil(corners((x - 38, 108), (x + 38, 285)), "fill")
    plug = [
        (-38, 285),
        (38, 285),
        (38, 304),
        (62, 335),
        (25, 347),
        (-25, 347),
        (-62, 335),
        (-38, 304),
    ]
    sketch.polygon([(x + dx, y) for dx, y in plug], GREY, 0.3, INK)
    walls(sketch, x, 90, 335, 62, 24)
    for side in (-1, 1):
        sketch.line([(x + side * 38, 298), (x + side * 62, 298)])
        sketch.polygon([(x + side * 62, 338), (x + side * 62, 323), (x + side * 53, 323)], RED, 1)
    parts = {
        "pier": (15, 22),
        "well cap": (45, 80),
        "top plug": (20, 100),
        "sand filling": (15, 170),
    }
    parts |= {
        "steining": (50, 225),
        "bottom plug": (10, 290),
        "curb": (52, 309),
        "cutting edge": (61, 331),
    }
    for name, (dx, y) in parts.items():
        sketch.line([(x + dx, y), (322, y)], width=0.8)
        sketch.dot((x + dx, y), radius=2)
        sketch.text((327, y), name, "start")
    for name, y in (("high flood level", 23), ("usual bed", 129), ("deepest scour", 204)):
        sketch.text((10, y), name, "start")
    sketch.dimension((x - 62, 215), (x - 62, 335), "grip length", offset=-22)
    return sketch


def _grab(frame: Frame, x: float, y: float) -> None:
    frame.line([(x, 0), (x, y)])
    frame.polygon(
        [(x, y), (x - 9, y + 9), (x - 4, y + 15), (x, y + 9), (x + 4, y + 15), (x + 9, y + 9)],
        ORANGE,
        1,
        INK,
    )


def sinking_stages() -> Sketch:
    """Three stages in sinking a well."""
    sketch = Sketch(
        "The curb is cast on an island of sand. A grab digs inside it, and the steining is built "
        "up as it sinks. At full depth, the bottom is plugged with concrete placed through a pipe.",
        height=192,
    )
    stages = (
        ("1. Cast the curb", "on a sand island", 22, 46),
        ("2. Dredge, and", "build up in lifts", 18, 100),
        ("3. Plug the bottom", "under water", 30, 136),
    )
    for column, (name, note, top, foot) in enumerate(stages):
        frame = _panel(sketch, column, 0, name, note)
        bed(frame, -72, 72, 72, 150, (0, 28, foot) if column else None)
        for side in (-1, 1):
            edge = side * 28 if column else 0
            frame.soil([(edge, 46), (side * 40, 46), (side * 58, 72), (edge, 72)], "fill")
            frame.line([(edge, 46), (side * 40, 46), (side * 58, 72)])
            frame.polygon(
                [(side * 46, 55), (side * 72, 55), (side * 72, 72), (side * 58, 72)], BLUE, 0.25
            )
        if column:
            frame.rectangle((-18, 55), (18, foot), BLUE, 0.2)
        if column == 1:
            _grab(frame, 0, 82)
        if column == 2:
            frame.polygon([(-18, 116), (18, 116), (28, 136), (0, 143), (-28, 136)], GREY, 0.6, INK)
            frame.line([(0, 12), (0, 126)], ORANGE, 3)
            frame.polygon([(-8, 4), (8, 4), (0, 16)], ORANGE, 1)
        walls(frame, 0, top, foot, 28, 10)
    return sketch


def tilt_and_shift() -> Sketch:
    """A well that leans, and one that has moved sideways."""
    sketch = Sketch(
        "A tilted well leans from the vertical. A shifted one stands upright in the wrong place.",
        height=176,
    )
    for column, (name, x, lean) in enumerate((("Tilt", 0, 22), ("Shift", 20, 0))):
        frame = sketch.frame((50 + 200 * column, 4, 210 + 200 * column, 154), (-80, 80), (0, 150))
        bed(frame, -80, 80, 60, 150)
        frame.line([*corners((-28, 24), (28, 132)), (-28, 24)], BLUE, 1.4, dashed=True)
        walls(frame, x, 24, 132, 28, 10, lean)
        frame.arrow((0, 10), (22, 10), RED, 2)
        frame.text((0, 162), f"{name} (dashed: as planned)", size=13)
    return sketch


def tilt_remedies() -> Sketch:
    """Six ways to right a well that leans to the right."""
    sketch = Sketch(
        "A well leans to the right, so its left side is the high one. On the high side we dredge, "
        "load, jet or pull. On the low side we strut, or push with a jack.",
        height=384,
    )
    names = ("Dredge under", "Load", "Jet water down", "Pull towards", "Strut", "Jack from")
    frames = []
    for number, name in enumerate(names):
        side = "the high side" if number < 4 else "the low side"
        frames.append(
            frame := _panel(sketch, number % 3, number // 3, f"{number + 1}. {name}", side)
        )
        bed(frame, -72, 72, 76, 150, (0, 24, 128))
        walls(frame, -4, 36, 130, 26, 8, 14)
    dredge, load, jet, pull, strut, jack = frames
    _grab(dredge, -6, 108)
    dredge.arrow((-8, 126), (-26, 138), RED, 2)
    load.line([(-58, 25), (36, 39)], INK, 2.5)
    load.polygon([(-56, 24), (-53, 4), (-21, 9), (-24, 29)], ORANGE, 0.9, INK)
    jet.line([(-62, 30), (-26, 30), (-36, 110)], BLUE, 3)
    for dx in (-9, -2):
        jet.arrow((-36, 112), (-36 + dx, 132), BLUE)
    pull.line([(36, 52), (-18, 44), (-66, 76)], ORANGE, 2.5)
    pull.line([(-64, 68), (-70, 96)], INK, 3)
    pull.arrow((-26, 38), (-54, 56), RED, 2)
    strut.line([(35, 48), (64, 76)], ORANGE, 5)
    strut.line([(66, 68), (66, 112)], INK, 4)
    jack.rectangle((58, 40), (71, 130), GREY, 0.9, INK)
    jack.rectangle((35, 50), (58, 60), ORANGE, 0.9, INK)
    jack.arrow((62, 28), (40, 28), RED, 2)
    return sketch
