"""What a batch reads and keeps: folders of files, swept values, and its journal."""
