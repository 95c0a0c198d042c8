using HsCheck.Collections;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>Works out state expressions for all rows at once. A comparison is false where a value is missing.</summary>
internal sealed class RowExpressions(RecordedRun recording, Resolution resolution, Budget budget)
{
    private readonly int _count = recording.Count;
    private readonly Dictionary<Formula, RowSet> _rows = [];
    private readonly Dictionary<Operand, Column> _numbers = [];
    private readonly OrderedDictionary<string, Column> _used = [];
    private readonly OrderedDictionary<string, Warning> _doubts = [];

    public Resolution Resolution => resolution;

    /// <summary>The columns that have been looked at, in that order.</summary>
    public IEnumerable<Column> Used => _used.Values;

    public IEnumerable<Warning> Doubts => _doubts.Values;

    /// <exception cref="InputException">A column has the wrong type for its use.</exception>
    public RowSet Where(Formula expression)
    {
        if (_rows.TryGetValue(expression, out RowSet? known))
            return known;
        DeepStack.Check();
        budget.Spend(1 + (_count / 8));
        return _rows[expression] = expression switch
        {
            Constant constant => Set(new BitSet(_count)).If(!constant.Value),
            StateTest or Stated => Where(expression.Operands[0]),
            Not not => Where(not.Operand).Complement,
            Chain chain => Joined(chain),
            Temporal => throw expression.Origin.Error(
                "CTL asks how runs branch, and a recording is one run; use LTL, as in G p for AG p"
            ),
            Atom atom when resolution.Choices.TryGetValue(atom, out Choice[]? choices) => Any(
                choices.Select(choice => Where(choice.Guard) & Where(choice.Atom))
            ),
            Letter letter => OfLetter(letter),
            Membership { Kind: MembershipKind.Range } range => resolution
                .TestsOf(range)
                .Select(Where)
                .Aggregate((low, high) => low & high),
            Condition condition => Any(resolution.TestsOf(condition).Select(Where)),
            _ => throw Models.Vocabulary.Foreign((Embedded)expression),
        };
    }

    /// <summary>The expression of a measure as a dividend, and a divisor that is positive wherever it has a value.</summary>
    public (Column Top, Column Bottom) QuotientOf(Measure measure) =>
        resolution.TestsOf((Atom)measure.Probe!) is [var test]
            ? (NumbersOf(test.Left), NumbersOf(test.Divisor!))
            : throw measure.Number!.Origin.Error("on a recording, a measure takes no subscript that is a variable");

    /// <summary>The rows that lack a value for a measure: for a state expression, one in any of its columns.</summary>
    public BitSet Lacking(Measure measure) =>
        measure.Number is not null && QuotientOf(measure) is var (top, bottom)
            ? top.Missing | bottom.Missing
            : (measure.Counted is null ? [] : Resolution.AtomsIn(measure.Counted))
                .SelectMany(resolution.NamesIn)
                .Aggregate(new BitSet(_count), (all, name) => all.UnionWith(Use(name).Missing));

    /// <summary>The column that is all of a measure's expression, if that has text.</summary>
    public Column? TextOf(Measure measure) =>
        measure.Number is Reference name
        && resolution.TestsOf((Atom)measure.Probe!) is [{ Left: Reference }]
        && Use(name.Name) is { Type: ColumnType.Text } column
            ? column
            : null;

    /// <summary>A numeric expression as a column of its own.</summary>
    private Column NumbersOf(Operand operand)
    {
        if (_numbers.TryGetValue(operand, out Column? known))
            return known;
        budget.Spend(_count);
        return _numbers[operand] = operand switch
        {
            _ when Quotient.ConstantOf(operand) is { } value => new Column(
                "",
                ColumnType.Number,
                Numbers.Sum(_count, value),
                new BitSet(_count)
            ),
            Arithmetic step => Apply(step),
            Reference name => Use(name.Name) is var column && column.Type != ColumnType.Text
                ? column
                : throw NoNumbers(operand, column),
            _ => throw operand.Origin.Error(recording.Headings.Unknown(((Literal)operand).Value.Text!)),
        };
    }

    private RowSet Set(BitSet bits) => new(bits, _count);

    private RowSet Any(IEnumerable<RowSet> sets) =>
        sets.DefaultIfEmpty(Set(new BitSet(_count))).Aggregate((any, next) => any | next);

    private Column Use(string name)
    {
        Column column = recording[name];
        foreach (Column own in column.Sources ?? [column])
            _used[own.Name] = own;
        return column;
    }

    private InputException NoNumbers(Operand place, Column column)
    {
        int row = Enumerable
            .Range(0, _count)
            .FirstOrDefault(each => column.TextAt(each) is { } text && !NumberText.IsNumber(text) && !MissingWords.IsUsual(text));
        return place.Origin.Error(
            $"this needs numbers, but {Names.Cite(column.Name)} has the text {Names.Cite(column.TextAt(row) ?? "")} in row {recording.NumberOf(row)}; --missing takes a word for no value, and --where leaves rows out"
        );
    }

    private RowSet Joined(Chain chain) =>
        chain.Connective switch
        {
            Connective.And => chain.Operands.Select(Where).Aggregate((all, next) => all & next),
            Connective.Or => chain.Operands.Select(Where).Aggregate((any, next) => any | next),
            Connective.Implies => chain
                .Operands.Select(Where)
                .Reverse()
                .Aggregate((conclusion, premise) => premise.Complement | conclusion),
            _ => chain.Operands.Select(Where).Aggregate((left, right) => (left & right) | (left.Complement & right.Complement)),
        };

    private RowSet OfLetter(Letter letter)
    {
        Column column = Use(letter.Name);
        if (column.AsLetter() is { } rows)
            return Set(rows);
        string example = column.TextAt(Math.Max(0, (BitSet.Full(_count) - column.Missing).First)) ?? "1";
        throw letter.Origin.Error(
            $"{Names.Cite(letter.Name)} has other values than true and false, or 0 and 1; compare it, as in {{{FormulaPrinter.Spell(letter.Name)} = {Names.Cut(column.Type == ColumnType.Text ? Names.Spell(example) : example, 60)}}}"
        );
    }

    private RowSet Where(ValueTest test)
    {
        if (!test.Comparator.IsOrdering() && CompareText(test.Left, test.Right) is var (equal, missing))
            return Set((test.Comparator == Comparator.Equal ? equal : BitSet.Full(_count) - equal) - missing);
        Column left = NumbersOf(test.Left);
        if (Quotient.ConstantOf(test.Right) is { } bound)
            return Set(left.Values.Where(test.Comparator, bound).ExceptWith(left.Missing));
        Column right = NumbersOf(test.Right);
        return Set(
            Numbers
                .Sum(_count, 0, (1, left.Values), (-1, right.Values))
                .Where(test.Comparator, 0)
                .ExceptWith(left.Missing)
                .ExceptWith(right.Missing)
        );
    }

    /// <summary>Null unless the left side is text.</summary>
    private (BitSet Equal, BitSet Missing)? CompareText(Operand left, Operand right)
    {
        if (left is Literal { Value.Text: { } own })
        {
            return right is Literal { Value: var value }
                ? (own == value.Text ? BitSet.Full(_count) : new BitSet(_count), new BitSet(_count))
                : CompareText(right, left);
        }

        if (left is not Reference name || Use(name.Name) is not { Type: ColumnType.Text or ColumnType.Empty } column)
            return null;
        if (right is Reference second && Use(second.Name) is var other)
            return (RowSet.Where(_count, row => column.TextAt(row) == other.TextAt(row)).Bits, column.Missing | other.Missing);
        if (right is not Literal { Value.Text: { } text })
            return null;
        IEnumerable<BitSet> spellings =
            from entry in column.Texts.Index()
            where entry.Item == text
            select column.Values.Where(Comparator.Equal, entry.Index);
        return (spellings.Aggregate(new BitSet(_count), (all, rows) => all.UnionWith(rows)), column.Missing);
    }

    /// <exception cref="InputException">The operand is a column that has an infinite cell.</exception>
    public void RequireFinite(Operand operand)
    {
        if (
            operand is Reference name
            && recording.Find(name.Name, name.Origin.Error) is { } column
            && Infinity.IsAmong(column.Values)
        )
        {
            throw operand.Origin.Error(
                $"{Names.Cite($"{operand}")} has infinite values, which can be compared, also as one min, max, first or last, but not computed with; --missing inf takes a spelling for no value, and --where leaves rows out"
            );
        }
    }

    private Numbers Signed(Numbers values, Numbers signs) =>
        signs.Where(Comparator.Less, 0) is { IsEmpty: false } negative
            ? values.Times(Numbers.Sum(_count, 1, (-2, Numbers.Ones(negative, _count))))
            : values;

    private Numbers Extreme(Numbers left, Numbers right, bool isGreatest)
    {
        Numbers excess = Numbers.Sum(_count, 0, (1, left), (-1, right));
        return Numbers.Sum(
            _count,
            0,
            (1, right),
            (1, excess.Without(excess.Where(isGreatest ? Comparator.Less : Comparator.Greater, 0)))
        );
    }

    private Column Apply(Arithmetic step)
    {
        RequireFinite(step.Left);
        RequireFinite(step.Right);
        if (
            step.Operator == ArithmeticOperator.Times
            && (Quotient.ConstantOf(step.Left) ?? Quotient.ConstantOf(step.Right)) is { } factor
        )
        {
            Column scaled = NumbersOf(Quotient.ConstantOf(step.Left) is null ? step.Left : step.Right);
            return new Column("", ColumnType.Number, Numbers.Sum(_count, 0, (factor, scaled.Values)), scaled.Missing);
        }

        (Column left, Column right) = (NumbersOf(step.Left), NumbersOf(step.Right));
        BitSet missing = left.Missing | right.Missing;
        if (step.Divides && right.Values.Where(Comparator.Equal, 0) - missing is { IsEmpty: false } zero)
        {
            string message =
                $"{Names.Cite($"{step.Written}")} divides by zero in {zero.Count} of the rows, first in row {recording.NumberOf(zero.First)}, and has no value there";
            _doubts.TryAdd($"{step.Written}", new Warning(WarningCodes.MissingValues, message) { Topic = $"{step.Written}" });
            missing |= zero;
        }

        Numbers values = step.Operator switch
        {
            ArithmeticOperator.Plus => Numbers.Sum(_count, 0, (1, left.Values), (1, right.Values)),
            ArithmeticOperator.Minus => Numbers.Sum(_count, 0, (1, left.Values), (-1, right.Values)),
            ArithmeticOperator.Times => left.Values.Times(right.Values),
            ArithmeticOperator.Signed => Signed(left.Values, right.Values),
            ArithmeticOperator.Abs => Signed(left.Values, left.Values),
            ArithmeticOperator.Min or ArithmeticOperator.Max => Extreme(
                left.Values,
                right.Values,
                step.Operator == ArithmeticOperator.Max
            ),
            ArithmeticOperator.Bits => left.Values.Bits(step.Selected.Slice),
            ArithmeticOperator.Divide or ArithmeticOperator.Div => Quotients.Truncated(left.Values, right.Values, budget),
            ArithmeticOperator.Mod => Numbers.Sum(
                _count,
                0,
                (1, left.Values),
                (-1, Quotients.Truncated(left.Values, right.Values, budget).Times(right.Values))
            ),
        };
        return new Column("", ColumnType.Number, values, missing);
    }
}
