"""What is made from the course and its designs: the book, reports, homework, a working copy."""
