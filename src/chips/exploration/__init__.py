"""How texts group: Delta, trees, maps, Zeta and stylo's tables."""
