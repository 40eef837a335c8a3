"""A figure's widget, in the kernel and in the browser."""
