"""Show the table's options in the signature of a function that takes them as **options."""

from collections.abc import Callable
from inspect import Parameter, signature
from typing import Any, TypeVar

from xli_lindo.core.options import options_of

Function = TypeVar("Function", bound=Callable[..., Any])


def with_keywords(stage: str) -> Callable[[Function], Function]:
    def show(function: Function) -> Function:
        own = signature(function)
        *named, _ = own.parameters.values()
        named += [
            Parameter(o.keyword, Parameter.KEYWORD_ONLY, default=o.default)
            for o in options_of(stage)
        ]
        vars(function)["__signature__"] = own.replace(parameters=named)
        return function

    return show
