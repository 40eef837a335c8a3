"""Drawing the frames of a figure quickly, on axes that are kept between them."""
