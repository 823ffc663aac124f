"""Arithmetic over all age groups at once, the same in plain NumPy and under numba.

Under numba a vector over ages is one LLVM vector: it lives in SIMD registers and is never
allocated. That lets the kernel be written as the equations are, with no loop over ages, and still
not depend on what the compiler manages to vectorise. Each function below is its own definition in
NumPy, followed by its compiled form.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_jitable, register_model, type_callable
from numpy.typing import NDArray

from como.project.ages import AGE_GROUPS

LANES = 24  # The age groups, padded with empty ones to whole SIMD registers.

Ages = NDArray[np.float64]  # One value for each lane.
Table = NDArray[np.float64]  # Rows of Ages.
Function = TypeVar("Function", bound=Callable[..., Any])

# Without the runtime, an accidental allocation fails to compile instead of slowing every step.
JIT_OPTIONS = {"_nrt": False, "error_model": "numpy"}


def inlined(function: Function) -> Function:
    """Leave a function as it is for Python, and compile it into any compiled caller."""
    return cast(Function, register_jitable(forceinline=True, **JIT_OPTIONS)(function))


class _AgesType(types.Type):  # type: ignore[misc]
    pass


class _TableType(types.Type):  # type: ignore[misc]
    pass


_AGES, _TABLE = _AgesType("Ages"), _TableType("Table")
_DOUBLE, _INDEX = ir.DoubleType(), ir.IntType(32)
_VECTOR = ir.VectorType(_DOUBLE, LANES)
_ZERO = ir.Constant(_VECTOR, [0.0] * LANES)
_FUSED = ("contract",)

register_model(_AgesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))
register_model(_TableType)(
    lambda manager, kind: models.PrimitiveModel(manager, kind, _DOUBLE.as_pointer())
)


def _compiles(function: Any, result: Any, *operands: Any) -> Callable[[Function], Function]:
    """Have `emit(builder, *values)` write the code for `function` on these operand types.

    Numbers arrive spread over a vector, row numbers as integers and arrays as pointers.
    """

    def result_type(*given: Any) -> Any:
        fits = len(given) == len(operands) and all(map(isinstance, given, operands))
        return (
            result if fits and all(getattr(each, "layout", "C") == "C" for each in given) else None
        )

    typers = {
        1: lambda a: result_type(a),
        2: lambda a, b: result_type(a, b),
        3: lambda a, b, c: result_type(a, b, c),
    }
    type_callable(function)(lambda _context: typers[len(operands)])

    def register(emit: Function) -> Function:
        @lower_builtin(function, *operands)  # type: ignore[untyped-decorator]
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            def prepare(wanted: Any, kind: Any, value: Any) -> Any:
                if wanted is types.Number:
                    return _spread(builder, context.cast(builder, value, kind, types.float64))
                if wanted is types.Integer:
                    return context.cast(builder, value, kind, types.intp)
                if wanted is types.Array:
                    return context.make_array(kind)(context, builder, value).data
                return value

            emitted = emit(builder, *map(prepare, operands, signature.args, values))
            return context.get_dummy_value() if result is types.none else emitted

        return emit

    return register


def _shuffle(builder: Any, vector: Any, lanes: list[int]) -> Any:
    """The chosen lanes; those past the end are zero."""
    mask = ir.Constant(ir.VectorType(_INDEX, len(lanes)), lanes)
    return builder.shuffle_vector(vector, ir.Constant(vector.type, None), mask)


def _spread(builder: Any, number: Any) -> Any:
    return _shuffle(builder, builder.insert_element(_ZERO, number, _INDEX(0)), [0] * LANES)


def _row(builder: Any, pointer: Any, index: Any) -> Any:
    start = builder.gep(pointer, [builder.mul(index, index.type(LANES))], inbounds=True)
    return builder.bitcast(start, _VECTOR.as_pointer())


def _load(builder: Any, pointer: Any, index: Any) -> Any:
    return builder.load(_row(builder, pointer, index), align=1)


def _lower_of(builder: Any, left: Any, right: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", left, right), left, right)


def _fold(builder: Any, vector: Any, combine: Callable[[Any, Any], Any]) -> Any:
    """Combine all lanes as a tree, which takes far fewer steps in a row than a running total."""
    thirds = [_shuffle(builder, vector, list(range(at, at + 8))) for at in range(0, LANES, 8)]
    vector = combine(combine(thirds[0], thirds[1]), thirds[2])
    for half in (4, 2, 1):
        low, high = (_shuffle(builder, vector, list(range(at, at + half))) for at in (0, half))
        vector = combine(low, high)
    return builder.extract_element(vector, _INDEX(0))


def _compile_arithmetic(instruction: str, *operators: Any) -> None:
    pairs = ((_AgesType, _AgesType), (_AgesType, types.Number), (types.Number, _AgesType))
    for each in operators:
        for operands in pairs:
            _compiles(each, _AGES, *operands)(
                lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FUSED)
            )


_compile_arithmetic("fadd", operator.add, operator.iadd)
_compile_arithmetic("fsub", operator.sub, operator.isub)
_compile_arithmetic("fmul", operator.mul)
_compiles(operator.getitem, _AGES, _TableType, types.Integer)(_load)


@_compiles(operator.setitem, types.none, _TableType, types.Integer, _AgesType)
def _store(builder: Any, pointer: Any, index: Any, vector: Any) -> None:
    builder.store(vector, _row(builder, pointer, index), align=1)


def as_table(rows: NDArray[np.float64]) -> Table:
    """An array of rows, each LANES wide, to be read and written a row at a time."""
    return rows


def by_age(values: NDArray[np.float64]) -> Ages:
    return values


def at_every_age(value: float) -> Ages:
    return np.full(LANES, float(value))


_compiles(as_table, _TABLE, types.Array)(lambda _builder, pointer: pointer)
_compiles(by_age, _AGES, types.Array)(lambda builder, pointer: _load(builder, pointer, _INDEX(0)))
_compiles(at_every_age, _AGES, types.Number)(lambda _builder, vector: vector)


def total(values: Ages) -> float:
    return float(values.sum())


@_compiles(total, types.float64, _AgesType)
def _total(builder: Any, vector: Any) -> Any:
    return _fold(builder, vector, builder.fadd)


def at_most(values: Ages, limit: float) -> Ages:
    return np.minimum(values, limit)


_compiles(at_most, _AGES, _AgesType, types.Number)(_lower_of)


def per_person(people: Ages) -> Ages:
    """1 ÷ people, and 0 for an empty age group."""
    return np.divide(1.0, people, out=np.zeros(LANES), where=people > 0)


@_compiles(per_person, _AGES, _AgesType)
def _per_person(builder: Any, people: Any) -> Any:
    inverse = builder.fdiv(ir.Constant(_VECTOR, [1.0] * LANES), people)
    return builder.select(builder.fcmp_ordered(">", people, _ZERO), inverse, _ZERO)


def smallest_where_people(values: Ages, people: Ages) -> float:
    return float(values.min(where=people > 0, initial=np.inf))


@_compiles(smallest_where_people, types.float64, _AgesType, _AgesType)
def _smallest(builder: Any, values: Any, people: Any) -> Any:
    infinite = ir.Constant(_VECTOR, [np.inf] * LANES)
    kept = builder.select(builder.fcmp_ordered(">", people, _ZERO), values, infinite)
    return _fold(builder, kept, lambda left, right: _lower_of(builder, left, right))


def one_group_older(values: Ages) -> Ages:
    return np.concatenate(([0.0], values[:-1]))


@_compiles(one_group_older, _AGES, _AgesType)
def _older(builder: Any, vector: Any) -> Any:
    return _shuffle(builder, vector, [LANES, *range(LANES - 1)])


def contacts_with(columns: NDArray[np.float64], infectious: Ages) -> Ages:
    """A contact matrix, stored as its 21 columns, times a vector."""
    return infectious[:AGE_GROUPS] @ columns


@_compiles(contacts_with, _AGES, types.Array, _AgesType)
def _contacts_with(builder: Any, columns: Any, infectious: Any) -> Any:
    # Through memory, because spreading a number from there is a single instruction.
    stored = cgutils.alloca_once(builder, _DOUBLE, LANES)
    _store(builder, stored, _INDEX(0), infectious)
    result = cgutils.alloca_once_value(builder, _ZERO)
    with cgutils.for_range(builder, cgutils.intp_t(AGE_GROUPS)) as loop:
        weight = _spread(builder, builder.load(builder.gep(stored, [loop.index])))
        term = builder.fmul(_load(builder, columns, loop.index), weight, flags=_FUSED)
        builder.store(builder.fadd(builder.load(result), term, flags=_FUSED), result)
    return builder.load(result)


def padded(values: Any) -> NDArray[np.float64]:
    """Values over the 21 age groups (the last axis), widened to LANES with zeros."""
    given = np.asarray(values, dtype=float)
    wide = np.zeros((*given.shape[:-1], LANES))
    wide[..., :AGE_GROUPS] = given
    return wide
