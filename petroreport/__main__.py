"""`python -m petroreport`."""

from petroreport.cli.main import run

if __name__ == "__main__":
    run()
