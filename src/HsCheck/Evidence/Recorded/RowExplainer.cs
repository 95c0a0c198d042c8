using HsCheck.Engines.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Evidence.Recorded;

/// <summary>
/// Explains a formula of HS or LTL on a recording. Each witness and each atom on the way is checked by its definition.
/// </summary>
internal sealed class RowExplainer(RecordingEngine engine, Rows rows, ExplanationRoom room)
{
    private const int MostValues = 6;

    private readonly StretchCompiler _compiler = engine.Compiler;
    private readonly RowReadings _readings = new(engine.Compiler.Measures);
    private readonly RowReplay _replay = new(rows.Recording, engine.Compiler.Expressions);
    private readonly int _count = rows.Recording.Count;

    public Explanation OnStretch(Formula formula, RowRange range, int depth = 0, string? relation = null)
    {
        bool value = ValueOf(formula, range);
        Remark? remark = RemarkOn(formula, value, range);
        var node = new Explanation(formula, value, rows.Over(range))
        {
            Relation = relation,
            Start = range.First,
            Remark = remark,
        };
        return room.Fill(
            node,
            depth,
            () => remark is not null || formula is Atom ? [] : Reasons(formula, value, range, depth + 1),
            Limits.ReportedRows
        );
    }

    /// <summary>A formula of LTL at one moment.</summary>
    public Explanation At(Formula formula, Moment moment, int depth = 0, bool saysWhen = false)
    {
        (bool value, int row) = (Holds(formula), moment.Row);
        if (formula is Atom and not Sofar)
            _replay.Require(formula, row);
        (Remark? Remark, IEnumerable<Func<Explanation>> Reasons) account = formula switch
        {
            Temporal temporal => OfTemporal(temporal, value, moment, depth + 1),
            Sofar when row + 1 >= _compiler.MinLength => (null, [SoFar]),
            Atom => (ValuesIn(formula, row) is { Length: > 0 } values ? new Remark(values) : null, []),
            _ => (null, ExplanationRoom.OfOperands(formula, value, part => Holds(part), part => At(part, moment, depth + 1))),
        };
        Remark? remark = account.Remark;
        if (
            saysWhen
            && engine.Ltl.Signals?.StartsRow(moment) == false
            && $"at {engine.Ltl.Signals.Spell(moment.Tick!.Value)}".Replace("at just", "just", StringComparison.Ordinal)
                is var when
        )
        {
            remark = remark is null ? new Remark(when) : remark with { Text = $"{when}: {remark.Text}" };
        }

        var node = new Explanation(formula, value, rows.Over(new(row, row)))
        {
            Step = 0,
            Start = row,
            Remark = remark,
        };
        return room.Fill(node, depth, () => account.Reasons);

        bool Holds(Formula part) => engine.Ltl.Holds(part, moment);

        Explanation SoFar() => OnStretch(formula.Operands[0], new RowRange(0, row), depth + 1, "sofar");
    }

    /// <summary>A check has compiled the failure of its formula, which for a modality is a pass over all rows.</summary>
    private bool ValueOf(Formula formula, RowRange range) => !_compiler.Of(formula, false).Has(range.First, range.Last);

    private (Remark?, Func<Explanation>[]) OfTemporal(Temporal formula, bool value, Moment moment, int depth)
    {
        UntilSearch search = engine.Ltl.Search(formula, moment);
        (Int128 low, Int128 high, Int128 stop) = (search.Low, Int128.Min(search.High, search.End), search.Stop);
        if (value != formula.IsDual)
        {
            Replay.Require(
                search.Met >= low && search.Met <= high && (formula.IsPast ? search.Met >= stop : search.Met <= stop),
                "an until that holds is not met"
            );
            return Because(formula.Operator == TemporalOperator.W ? formula.Operands : formula.Operands[^1..], search.Met);
        }

        if (low > high)
        {
            return (
                new Remark(
                    $"the recording has no such {(search.At(0).Tick is null ? "row" : "time")} {(formula.IsPast ? "before" : "after")} this one"
                ),
                []
            );
        }

        if (formula.IsPast ? stop > low : stop < high)
            return Because(stop < low || stop > high ? formula.Operands[..1] : formula.Operands, stop);
        if (low == high)
            return Because(formula.Operands[^1..], low);
        (Moment from, Moment to) = (search.At(low), search.At(high));
        string span = from.Tick is null
            ? $"in {rows.Spell(new RowRange(from.Row, to.Row))}"
            : $"from {engine.Ltl.Signals!.Spell(low)} to {engine.Ltl.Signals.Spell(high)}";
        return (new Remark($"{Remarks.Never(formula)} {span}") { Horizon = formula.IsPast ? from.Row : to.Row }, []);

        (Remark?, Func<Explanation>[]) Because(Formula[] operands, Int128 place) =>
            (
                null,
                Array.ConvertAll(operands, Func<Explanation> (operand) =>
                    () => At(operand, search.At(place), depth, saysWhen: true)
                )
            );
    }

    private IEnumerable<Func<Explanation>> Reasons(Formula formula, bool value, RowRange range, int depth)
    {
        if (formula is Modality modality)
        {
            (RowRange witness, string? relation) = WitnessOf(modality, range);
            Replay.Require(
                witness.Length >= _compiler.MinLength && ValueOf(modality.Operand, witness) != modality.IsBox,
                "a witness does not satisfy its subformula"
            );
            return [() => OnStretch(modality.Operand, witness, depth, relation)];
        }

        if (formula is not Chop)
        {
            return ExplanationRoom.OfOperands(
                formula,
                value,
                part => ValueOf(part, range),
                part => OnStretch(part, range, depth)
            );
        }

        int split = ((Chopped)_compiler.Of(formula, true)).SplitOf(range.First, range.Last);
        Replay.Require(split != Stretches.None, "a chop that holds has no split");
        return
        [
            () => OnStretch(formula.Operands[0], range with { Last = split }, depth, ";1"),
            () => OnStretch(formula.Operands[1], range with { First = split }, depth, ";2"),
        ];
    }

    private (RowRange Witness, string? Relation) WitnessOf(Modality modality, RowRange range)
    {
        Stretches sought = _compiler.Tracks(modality.Operand, !modality.IsBox);
        if (modality.Relation != Relation.Within)
        {
            return (
                _compiler
                    .Steps(modality.Relation, sought)
                    .Aggregate(range, (from, step) => Related(step.Relation, step.Targets, from)),
                modality.Relation.Symbol()
            );
        }

        RowRange part = engine.Minimal(sought, range)[0];
        return (
            part,
            (part.First == range.First, part.Last == range.Last) switch
            {
                (true, true) => null,
                (true, false) => "B",
                (false, true) => "E",
                _ => "D",
            }
        );
    }

    /// <summary>The shortest of some stretches that stands to one in a primitive relation.</summary>
    private RowRange Related(Relation relation, Stretches targets, RowRange range)
    {
        (int first, int last) = range;
        (Direction along, int held, int low, int high) = relation switch
        {
            Relation.A => (Direction.Forward, last, last, _count - 1),
            Relation.B => (Direction.Forward, first, first, last - 1),
            Relation.BBar => (Direction.Forward, first, last + 1, _count - 1),
            Relation.ABar => (Direction.Backward, first, 0, first),
            Relation.E => (Direction.Backward, last, first + 1, last),
            _ => (Direction.Backward, last, 0, first - 1),
        };
        int other = targets.Seek(along, held, low, high, isLowest: along == Direction.Forward);
        Replay.Require(other != Stretches.None, "a diamond that holds has no witness");
        return new RowRange(Math.Min(held, other), Math.Max(held, other));
    }

    private Remark? RemarkOn(Formula formula, bool value, RowRange range)
    {
        switch (formula)
        {
            case Letter or StateTest:
                return OnTest((Atom)formula, value, range);
            case Tally tally:
                RowSet? counted = tally.Expression is null ? null : _compiler.Expressions.Where(tally.Expression);
                int count = counted is null ? range.Length : Enumerable.Range(range.First, range.Length).Count(counted.Contains);
                Replay.Require(tally.Comparator.Holds(count, tally.Bound) == value, "a count has another value");
                return new Remark(counted is null ? $"len is {count}" : $"count{{{Remarks.Cite(tally.Expression!)}}} is {count}");
            case MeasureComparison comparison:
                return _readings.On(comparison, value, range);
            case Chop when !value:
                return new Remark(
                    $"no split has {Remarks.Cite(formula.Operands[0])} and then {Remarks.Cite(formula.Operands[1])}"
                );
            case Modality modality when modality.IsBox == value:
                return new Remark(Remarks.NoWitness(modality)) { Horizon = value ? null : HorizonOf(modality, range) };
            default:
                return null;
        }
    }

    /// <summary>How far a neighbour that is not there could have reached, by the bounds on its length.</summary>
    private int? HorizonOf(Modality diamond, RowRange range)
    {
        if (diamond.Relation is not (Relation.A or Relation.ABar))
            return null;
        Stretches[] bounds =
        [
            .. from claim in new Claim(diamond.Operand, true).Conjuncts(Language.Hs)
            where
                claim.Formula is Tally { Expression: null }
                || (
                    claim.Formula is MeasureComparison comparison
                    && comparison.Difference.Measures.All(measure => measure.IsLength)
                )
            select _compiler.Of(claim.Formula, claim.Value),
        ];
        (Direction along, int held, int end) =
            diamond.Relation == Relation.A ? (Direction.Forward, range.Last, _count - 1) : (Direction.Backward, range.First, 0);
        int farthest = bounds is [] ? end : _compiler.OtherEnd(_compiler.Join(true, bounds), along, held, isNearest: false);
        return farthest == Stretches.None ? null : farthest;
    }

    private Remark? OnTest(Atom atom, bool value, RowRange range)
    {
        (Scope scope, Formula expression) = atom is StateTest test ? (test.Scope, test.Expression) : (Scope.Every, atom);
        RowSet holding = _compiler.Expressions.Where(expression);
        int row = scope switch
        {
            Scope.First => range.First,
            Scope.Last => range.Last,
            _ => Enumerable
                .Range(range.First, range.Length)
                .FirstOrDefault(each => holding.Contains(each) == (scope == Scope.Some), -1),
        };
        Replay.Require(value == (row < 0 ? scope == Scope.Every : holding.Contains(row)), "a test of rows has another value");
        Array.ForEach<int>(row < 0 ? [range.First, range.Last] : [row], each => _replay.Require(expression, each));
        if (row < 0)
            return scope == Scope.Some ? new Remark($"no row has {Remarks.Cite(expression)}") : null;
        return new Remark($"{Remarks.Cite(expression)} {(value ? "holds" : "fails")}", row - range.First)
        {
            Preposition = "in row",
            Ending = expression is not Letter && ValuesIn(expression, row) is { Length: > 0 } values ? $", where {values}" : "",
        };
    }

    private string ValuesIn(Formula expression, int row)
    {
        IEnumerable<(string Name, Column Column)> columns =
            from written in expression.Nodes(intoAtoms: true).SelectMany(WrittenName.In).DistinctBy(written => written.Name)
            let found = rows.Recording.Find(written.Name, written.Origin.Error)
            where found is not null
            from column in found is { Type: ColumnType.Boolean, Sources: { } sources }
            && !written.Name.StartsWith("prev(", StringComparison.Ordinal)
                ? sources
                : [found]
            select (column == found ? written.Name : column.Name, column);
        return string.Join(
            ", ",
            columns
                .DistinctBy(each => each.Name)
                .Take(MostValues)
                .Select(each =>
                    each.Column.TextAt(row) is { } text ? $"{each.Name} is {Names.Cut(text, 80)}" : $"{each.Name} has no value"
                )
        );
    }
}
