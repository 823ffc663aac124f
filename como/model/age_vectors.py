"""Arithmetic over all age groups at once, the same in plain NumPy and under numba.

Under numba a vector over ages is three LLVM vectors: it lives in SIMD registers and is never
allocated. That lets the kernel be written as the equations are, with no loop over ages, and still
not depend on what the compiler manages to vectorise. Each function below is its own definition in
NumPy, followed by its compiled form.
"""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import pairwise
from typing import Any, TypeVar, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_jitable, register_model, type_callable
from numpy.typing import DTypeLike, NDArray

from como.aliases import Array
from como.model.states import ROWS
from como.project.ages import AGE_GROUPS

LANES = 24  # The age groups, padded with empty ones to whole SIMD registers.
CACHE_LINE = 64
_DUST = 1e-250

Ages = Array  # One value for each lane.
Table = Array  # Rows of Ages.
Function = TypeVar("Function", bound=Callable[..., Any])

# Without the runtime, an accidental allocation fails to compile instead of slowing every step.
JIT_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}


def inlined(function: Function) -> Function:
    """Leave a function as it is for Python, and compile it into any compiled caller."""
    return cast(Function, register_jitable(forceinline=True, **JIT_OPTIONS)(function))


class _AgesType(types.Type):  # type: ignore[misc]
    pass


class _TableType(types.Type):  # type: ignore[misc]
    pass


_AGES, _TABLE = _AgesType("Ages"), _TableType("Table")
_DOUBLE, _INDEX = ir.DoubleType(), ir.IntType(32)
# LLVM takes a vector of 24 apart lane by lane; three of 8 map straight onto any SIMD unit.
_WIDTH = 8
_PART = ir.VectorType(_DOUBLE, _WIDTH)
_PARTS = range(LANES // _WIDTH)
_VECTOR = ir.ArrayType(_PART, len(_PARTS))
_ZERO, _ONE, _INFINITY = (ir.Constant(_PART, [value] * _WIDTH) for value in (0.0, 1.0, np.inf))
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
        0: lambda: result_type(),
        1: lambda a: result_type(a),
        2: lambda a, b: result_type(a, b),
        3: lambda a, b, c: result_type(a, b, c),
    }
    type_callable(function)(lambda _context: typers[len(operands)])

    def register(emit: Function) -> Function:
        @lower_builtin(function, *operands)  # type: ignore[untyped-decorator]
        def lowering(context: Any, builder: Any, signature: Any, values: Any) -> Any:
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


def _split(builder: Any, vector: Any) -> list[Any]:
    return [builder.extract_value(vector, part) for part in _PARTS]


def _each_part(builder: Any, operation: Callable[..., Any], *vectors: Any) -> Any:
    parts = map(operation, *(_split(builder, vector) for vector in vectors))
    return cgutils.pack_array(builder, list(parts))


def _shuffle(builder: Any, first: Any, second: Any, lanes: Sequence[int]) -> Any:
    mask = ir.Constant(ir.VectorType(_INDEX, len(lanes)), list(lanes))
    return builder.shuffle_vector(first, second, mask)


def _spread(builder: Any, number: Any) -> Any:
    part = _shuffle(builder, builder.insert_element(_ZERO, number, _INDEX(0)), _ZERO, [0] * _WIDTH)
    return cgutils.pack_array(builder, [part] * len(_PARTS))


def _addresses(builder: Any, pointer: Any, row: Any) -> list[Any]:
    start = builder.gep(pointer, [builder.mul(row, row.type(LANES))], inbounds=True)
    parts = builder.bitcast(start, _PART.as_pointer())
    return [builder.gep(parts, [_INDEX(part)], inbounds=True) for part in _PARTS]


def _load(builder: Any, pointer: Any, row: Any) -> Any:
    parts = [builder.load(address, align=1) for address in _addresses(builder, pointer, row)]
    return cgutils.pack_array(builder, parts)


def _arithmetic(instruction: str, builder: Any, left: Any, right: Any) -> Any:
    return _each_part(builder, partial(getattr(builder, instruction), flags=_FUSED), left, right)


def _lower_of(builder: Any, left: Any, right: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", left, right), left, right)


def _fold(builder: Any, vector: Any, combine: Callable[[Any, Any], Any]) -> Any:
    """Combine all lanes as a tree, which takes far fewer steps in a row than a running total."""
    part = reduce(combine, _split(builder, vector))
    for half in (4, 2, 1):
        part = combine(*(_shuffle(builder, part, part, range(at, at + half)) for at in (0, half)))
    return builder.extract_element(part, _INDEX(0))


def _compile_arithmetic(instruction: str, *operators: Any) -> None:
    pairs = ((_AgesType, _AgesType), (_AgesType, types.Number), (types.Number, _AgesType))
    for each in operators:
        for operands in pairs:
            _compiles(each, _AGES, *operands)(partial(_arithmetic, instruction))


_compile_arithmetic("fadd", operator.add, operator.iadd)
_compile_arithmetic("fsub", operator.sub, operator.isub)
_compile_arithmetic("fmul", operator.mul)
_compiles(operator.getitem, _AGES, _TableType, types.Integer)(_load)


@_compiles(operator.setitem, types.none, _TableType, types.Integer, _AgesType)
def _store(builder: Any, pointer: Any, index: Any, vector: Any) -> None:
    for part, address in zip(
        _split(builder, vector), _addresses(builder, pointer, index), strict=True
    ):
        builder.store(part, address, align=1)


def as_table(rows: Array) -> Table:
    """An array of rows, each LANES wide, to be read and written a row at a time."""
    return rows


def scratch_table() -> Table:
    """A row for each state. Compiled, it is on the stack, where nothing else can alias it."""
    return np.zeros((ROWS, LANES))


@_compiles(scratch_table, _TABLE)
def _scratch(builder: Any) -> Any:
    rows = cgutils.alloca_once(builder, ir.ArrayType(_VECTOR, ROWS))
    return builder.bitcast(rows, _DOUBLE.as_pointer())


def by_age(values: Array) -> Ages:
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


@_compiles(at_most, _AGES, _AgesType, types.Number)
def _at_most(builder: Any, values: Any, limit: Any) -> Any:
    return _each_part(builder, partial(_lower_of, builder), values, limit)


def lower(one: Ages, other: Ages) -> Ages:
    return np.minimum(one, other)


_compiles(lower, _AGES, _AgesType, _AgesType)(_at_most)


def larger_size(one: Ages, other: Ages) -> Ages:
    return np.maximum(np.abs(one), np.abs(other))


@_compiles(larger_size, _AGES, _AgesType, _AgesType)
def _larger_size(builder: Any, one: Any, other: Any) -> Any:
    def higher(left: Any, right: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", left, right), left, right)

    def larger(*parts: Any) -> Any:
        return higher(*(higher(each, builder.fsub(_ZERO, each)) for each in parts))

    return _each_part(builder, larger, one, other)


def without_dust(people: Ages) -> Ages:
    """Zero for what an ended epidemic leaves: denormal numbers are many times slower to
    multiply."""
    return np.where(np.abs(people) < _DUST, 0.0, people)


@_compiles(without_dust, _AGES, _AgesType)
def _without_dust(builder: Any, people: Any) -> Any:
    above, below = (ir.Constant(_PART, [edge] * _WIDTH) for edge in (-_DUST, _DUST))

    def sweep(part: Any) -> Any:
        tiny = builder.and_(
            builder.fcmp_ordered(">", part, above), builder.fcmp_ordered("<", part, below)
        )
        return builder.select(tiny, _ZERO, part)

    return _each_part(builder, sweep, people)


def per_person(people: Ages) -> Ages:
    """1 ÷ people, and 0 for an empty age group."""
    return np.divide(1.0, people, out=np.zeros(LANES), where=people > 0)


@_compiles(per_person, _AGES, _AgesType)
def _per_person(builder: Any, people: Any) -> Any:
    def invert(part: Any) -> Any:
        return builder.select(
            builder.fcmp_ordered(">", part, _ZERO), builder.fdiv(_ONE, part), _ZERO
        )

    return _each_part(builder, invert, people)


def smallest_where_people(values: Ages, people: Ages) -> float:
    return float(values.min(where=people > 0, initial=np.inf))


@_compiles(smallest_where_people, types.float64, _AgesType, _AgesType)
def _smallest(builder: Any, values: Any, people: Any) -> Any:
    def keep(part: Any, present: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", present, _ZERO), part, _INFINITY)

    return _fold(builder, _each_part(builder, keep, values, people), partial(_lower_of, builder))


def one_group_older(values: Ages) -> Ages:
    return np.concatenate(([0.0], values[:-1]))


@_compiles(one_group_older, _AGES, _AgesType)
def _older(builder: Any, vector: Any) -> Any:
    pairs = pairwise([_ZERO, *_split(builder, vector)])
    # The last of one part, then the next without its last.
    lanes = range(_WIDTH - 1, 2 * _WIDTH - 1)
    return cgutils.pack_array(builder, [_shuffle(builder, *pair, lanes) for pair in pairs])


def contacts_with(columns: Array, infectious: Ages) -> Ages:
    """A contact matrix, stored as its 21 columns, times a vector."""
    return infectious[:AGE_GROUPS] @ columns


@_compiles(contacts_with, _AGES, types.Array, _AgesType)
def _contacts_with(builder: Any, columns: Any, infectious: Any) -> Any:
    parts = _split(builder, infectious)
    result = _spread(builder, _DOUBLE(0))
    for age in range(AGE_GROUPS):
        weight = _spread(
            builder, builder.extract_element(parts[age // _WIDTH], _INDEX(age % _WIDTH))
        )
        term = _arithmetic("fmul", builder, _load(builder, columns, _INDEX(age)), weight)
        result = _arithmetic("fadd", builder, result, term)
    return result


def padded(values: Any) -> Array:
    """Values over the 21 age groups (the last axis), widened to LANES with zeros."""
    given = np.asarray(values, dtype=float)
    wide = np.zeros((*given.shape[:-1], LANES))
    wide[..., :AGE_GROUPS] = given
    return wide


def aligned_zeros(shape: tuple[int, ...], dtype: DTypeLike = float) -> NDArray[Any]:
    return _aligned(np.zeros, shape, dtype)


def aligned_empty(shape: tuple[int, ...]) -> Array:
    return _aligned(np.empty, shape, float)


def aligned_copy(records: NDArray[Any]) -> NDArray[Any]:
    """As bytes, since NumPy would copy each field by itself."""
    copy = _aligned(np.empty, records.shape, records.dtype)
    copy.view(np.uint8)[:] = records.view(np.uint8)
    return copy


def _aligned(make: Callable[..., Any], shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
    """It starts on a cache line, so that no SIMD load straddles two."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    block = make(size + CACHE_LINE, np.uint8)
    offset = -block.ctypes.data % CACHE_LINE
    return block[offset : offset + size].view(dtype).reshape(shape)
