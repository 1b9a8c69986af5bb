"""The side of `command` that runs inside lp_solve.

lp_solve "reads" the model that we are sent, solves it with the user's flags, and "writes" a
solution. In that last call we stay, and solve whatever else is asked for.
"""

import os
from typing import Any

from xli_lindo.core.flat_model import FlatModel
from xli_lindo.host.lprec import Host
from xli_lindo.system.saving import STANDARD_OUTPUT, write_all

from .channel import packed, receive
from .claims import users_claim
from .embedded import AbortCallback, Embedded


class Worker:
    def __init__(self, host: Host) -> None:
        self.input = open(0, "rb", closefd=False)  # noqa: SIM115 - for the life of the process
        self.model: FlatModel | None = self.ask("ready")
        if self.model:
            host.load(self.model)
        self.callback = AbortCallback(host, self.poll)

    def ask(self, message: object) -> Any:
        try:
            write_all(STANDARD_OUTPUT, [packed(message)])
            return receive(self.input)
        except (OSError, EOFError):
            os._exit(1)  # nobody is left to want the answer

    def poll(self, best: float | None, bound: float | None) -> bool:
        return bool(self.ask((best, bound)))

    def serve(self, host: Host) -> None:
        solver = Embedded(host)
        request = self.ask(users_claim(host, self.model) if self.model else "serving")
        while request:
            model, effort = request
            request = self.ask(solver.solve(model, effort, self.poll))
