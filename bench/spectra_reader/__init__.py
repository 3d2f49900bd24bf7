"""Reads Spectra specifications (Maoz and Ringert, 2021) and states them as .hints problems."""
