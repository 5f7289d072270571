"""The workshop drawing: what is to be made, its views, their sheet, and two ways to write it."""
