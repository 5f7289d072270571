"""What every calculation shares: errors, quantities and their reading, tables, workings."""
