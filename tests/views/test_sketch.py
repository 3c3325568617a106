from xml.etree import ElementTree

import drawsvg

from pilelib import Sketch


def test_drawsvg_elements_take_their_turn_among_the_sketchs_own_shapes():
    sketch = Sketch("Mixed")
    sketch.dot((10, 20))
    sketch.add(drawsvg.Group([drawsvg.Rectangle(1, 2, 3, 4, fill="red")]))
    sketch.add('<ellipse rx="5" ry="6" />')
    sketch.line([(0, 0), (9, 9)])
    shapes, _ = ElementTree.fromstring(sketch.svg())
    assert [shape.tag.partition("}")[2] for shape in shapes] == ["circle", "g", "ellipse", "path"]
    assert shapes[1][0].attrib == {"x": "1", "y": "2", "width": "3", "height": "4", "fill": "red"}
