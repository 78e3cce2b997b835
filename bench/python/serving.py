"""Starts every gateway here in the same way, and holds what their async forms share."""

import asyncio
import sys
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

import tritonclient.grpc.aio as aio
import uvicorn
from fastapi import FastAPI

Result = TypeVar("Result")

# As many as Conch has workers.
THREADS = ThreadPoolExecutor(2)


def in_thread(work: Callable[..., Result], *arguments: object) -> Awaitable[Result]:
    return asyncio.get_running_loop().run_in_executor(THREADS, work, *arguments)


@cache
def async_client(address: str) -> aio.InferenceServerClient:
    """Call it from a handler, since the channel belongs to the event loop that opens it."""
    return aio.InferenceServerClient(address)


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
