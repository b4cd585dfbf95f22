"""What `import zilzal` offers."""
