"""What a record tells: quality, single waves, spectral and transfer estimates."""
