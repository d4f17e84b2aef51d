"""The safe zone, plan and rule of a model that has no method of its own for them.

They need nothing but its declaration. docs/own-model.md describes the method and its accuracy.
"""
