"""Starts every gateway here in the same way."""

import sys
from collections.abc import Callable

import uvicorn
from fastapi import FastAPI


def serve(create_app: Callable[..., FastAPI]) -> None:
    """The script's first argument is the port, and `create_app` takes the others."""
    port, *arguments = sys.argv[1:]
    uvicorn.run(
        create_app(*arguments),
        host="127.0.0.1",
        port=int(port),
        loop="uvloop",
        http="httptools",
        access_log=False,
    )
