"""Reads frames (one byte a dot) from standard input, and prints the boxes that luma.core would send for each."""
import json
import sys

from luma.core.framebuffer import diff_to_previous
from PIL import Image

size = (int(sys.argv[1]), int(sys.argv[2]))
framebuffer = diff_to_previous()
frames = iter(lambda: sys.stdin.buffer.read(size[0] * size[1]), b"")
images = (Image.frombytes("L", size, dots) for dots in frames)
json.dump([[box for _, box in framebuffer.redraw(image)] for image in images], sys.stdout)
