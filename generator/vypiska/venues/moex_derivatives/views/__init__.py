"""The derivatives market, whose rows belong to sections, broker firms and clearing members."""
