"""The URLs. Each module is a blueprint of thin functions, which choose a template and fill it."""
