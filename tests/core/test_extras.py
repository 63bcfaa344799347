import subprocess
import sys
from pathlib import Path


def test_the_tests_can_import_training_without_its_libraries():
    """`make test` does not install them, which a machine that has them would hide."""
    code = """
import importlib, pkgutil, sys, training
sys.modules.update(lightgbm=None, sklearn=None)
for module in pkgutil.walk_packages(training.__path__, "training."):
    importlib.import_module(module.name)
"""
    run = subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
