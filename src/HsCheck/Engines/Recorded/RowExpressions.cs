using System.Numerics;
using HsCheck.Collections;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Recordings;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Recorded;

/// <summary>Works out state expressions for all rows at once. A comparison is false where a value is missing.</summary>
internal sealed class RowExpressions(Recording recording, Budget budget)
{
    private const int QuotientPlaces = 18;

    private readonly int _count = recording.Count;
    private readonly Dictionary<Formula, RowSet> _rows = [];
    private readonly Dictionary<Operand, Column> _numbers = [];
    private readonly OrderedDictionary<string, Column> _used = [];
    private readonly HashSet<Warning> _doubts = [];

    /// <summary>The columns that have been looked at, in that order.</summary>
    public IEnumerable<Column> Used => _used.Values;

    public IEnumerable<Warning> Doubts => _doubts;

    /// <exception cref="InputException">A name is unknown, or a column has the wrong type for its use.</exception>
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
            Letter or Condition when Chosen((Atom)expression) is { } chosen => chosen,
            Letter letter => OfLetter(letter),
            Comparison comparison => Compare(comparison.Left, comparison.Comparator, comparison.Right),
            Membership { Kind: MembershipKind.Range, Sides: [var element, var low, var high] } => Compare(
                element,
                Comparator.AtLeast,
                low
            ) & Compare(element, Comparator.AtMost, high),
            Membership { Kind: MembershipKind.List } list => list.Sides[1..]
                .Aggregate(Set(new BitSet(_count)), (all, member) => all | Compare(list.Left, Comparator.Equal, member)),
            Membership => throw expression.Origin.Error(
                "a recording has no sets; 'in' takes a list such as {a, b}, or a range such as 1..3"
            ),
            _ => throw Models.Vocabulary.Foreign((Embedded)expression),
        };
    }

    /// <summary>A numeric expression as a column of its own.</summary>
    public Column NumbersOf(Operand operand)
    {
        if (_numbers.TryGetValue(operand, out Column? known))
            return known;
        budget.Spend(_count);
        return _numbers[operand] = operand switch
        {
            _ when ConstantOf(operand) is var (value, isWhole) => new Column(
                "",
                ColumnType.Number,
                Numbers.Sum(_count, value),
                new BitSet(_count)
            )
            {
                IsWhole = isWhole,
            },
            Arithmetic step => Apply(step, NumbersOf(step.Left), NumbersOf(step.Right)),
            _ => Require((Reference)operand) is var column && column.Type != ColumnType.Text
                ? column
                : throw NoNumbers(operand, column),
        };
    }

    private RowSet Set(BitSet bits) => new(bits, _count);

    private Column? Find(Operand operand) =>
        operand is Reference name && recording.Find(name.Name, name.Origin.Error) is { } column
            ? _used[column.Name] = column
            : null;

    private Column Require(Reference name) =>
        Find(name)
        ?? (
            WrittenName.InsideSmv(name.Name) is null
                ? recording.Require(name.Name, name.Origin.Error)
                : throw name.Origin.Error(StateAtoms.NeedsSmv)
        );

    private InputException NoNumbers(Operand place, Column column)
    {
        int row = Enumerable
            .Range(0, _count)
            .FirstOrDefault(each => column.TextAt(each) is { } text && !NumberText.IsNumber(text));
        return place.Origin.Error(
            $"this needs numbers, but {Names.Cite(column.Name)} has the text {Names.Cite(column.TextAt(row) ?? "")} in row {recording.NumberOf(row)}"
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
        Column column = Require(new Reference(letter.Origin, letter.Name));
        string example = column.TextAt(Math.Max(0, (BitSet.Full(_count) - column.Missing).First)) ?? "1";
        return Set(
            column.AsLetter()
                ?? throw letter.Origin.Error(
                    $"{Names.Cite(letter.Name)} has other values than true and false, or 0 and 1; compare it, as in {{{FormulaPrinter.Spell(letter.Name)} = {Names.Cut(column.Type == ColumnType.Text ? Names.Spell(example) : example, 60)}}}"
                )
        );
    }

    /// <summary>An atom with a variable for a subscript, as a case for each element; null if it has none.</summary>
    private RowSet? Chosen(Atom atom)
    {
        foreach ((string name, Origin origin) in WrittenName.In(atom).Where(written => written.Name.Contains('[')))
        {
            if (
                recording.Headings.Find(name, origin.Error) is null
                && Subscript.Of(name, recording.Headings.Spellings) is { } subscript
            )
            {
                return Subscripts
                    .Cases(atom, new WrittenName(name, origin), subscript, _ => true)
                    .Aggregate(Set(new BitSet(_count)), (all, choice) => all | (Where(choice.Guard) & Where(choice.Atom)));
            }
        }

        return null;
    }

    private RowSet Compare(Operand left, Comparator comparator, Operand right)
    {
        if (!comparator.IsOrdering() && CompareText(left, right) is var (equal, missing))
            return Set((comparator == Comparator.Equal ? equal : BitSet.Full(_count) - equal) - missing);
        Column one = NumbersOf(left);
        if (ConstantOf(right) is var (bound, _))
            return Set(one.Values.Where(comparator, bound).ExceptWith(one.Missing));

        Column other = NumbersOf(right);
        return Set(
            Numbers
                .Sum(_count, 0, (1, one.Values), (-1, other.Values))
                .Where(comparator, 0)
                .ExceptWith(one.Missing)
                .ExceptWith(other.Missing)
        );
    }

    /// <summary>
    /// Null unless a side is text. As in a model, a name on the right is text if it is quoted, or the left side has it.
    /// </summary>
    private (BitSet Equal, BitSet Missing)? CompareText(Operand left, Operand right)
    {
        if (left is Reference { IsBound: true } && Find(left) is null && ConstantOf(left) is null)
        {
            return Find(right) is null
                ? (SpellingOf(left) == SpellingOf(right) ? BitSet.Full(_count) : new BitSet(_count), new BitSet(_count))
                : CompareText(right, left);
        }

        if (Find(left) is not { Type: ColumnType.Text or ColumnType.Empty } column || right is Arithmetic)
            return null;
        string text = SpellingOf(right);
        if (right is Reference { IsQuoted: false } && !column.Texts.Contains(text) && Find(right) is { } other)
            return (RowSet.Where(_count, row => column.TextAt(row) == other.TextAt(row)).Bits, column.Missing | other.Missing);
        BitSet equal = column
            .Texts.Index()
            .Where(entry => entry.Item == text)
            .Aggregate(new BitSet(_count), (all, entry) => all.UnionWith(column.Values.Where(Comparator.Equal, entry.Index)));
        if (column.Type == ColumnType.Text && !column.Texts.Contains(text))
        {
            _doubts.Add(
                new Warning(
                    WarningCodes.UnknownValue,
                    $"{Names.Cite(column.Name)} never takes the value {Names.Cite(text)}{Suggestions.DidYouMean(text, column.Texts)}"
                )
            );
        }

        return (equal, column.Missing);

        static string SpellingOf(Operand operand) => operand is Reference name ? name.Name : operand.ToString();
    }

    /// <summary>The grammar reads a decimal, a hexadecimal and a very large number as a name. So it does true and false.</summary>
    private (Rational Value, bool IsWhole)? ConstantOf(Operand operand) =>
        operand switch
        {
            Literal literal => (literal.Value.Number, true),
            Reference name when Find(name) is not null => null,
            Reference name when ColumnBuilder.TruthOf(name.Name) is { } truth => (truth ? 1 : 0, true),
            Reference name when NumberText.Read(name.Name, DecimalMark.Point) is var (digits, places) => (
                new Rational(digits, BigInteger.Pow(10, places)),
                places == 0
            ),
            Arithmetic { Operator: ArithmeticOperator.Minus, Left: Literal { Value.Number: 0 } } minus
                when ConstantOf(minus.Right) is var (value, isWhole) => (-value, isWhole),
            _ => null,
        };

    private Column Apply(Arithmetic step, Column left, Column right)
    {
        (BitSet missing, bool isWhole) = (left.Missing | right.Missing, left.IsWhole && right.IsWhole);
        if (
            step.Operator >= ArithmeticOperator.Divide
            && right.Values.Where(Comparator.Equal, 0) - missing is { IsEmpty: false } zero
        )
        {
            _doubts.Add(
                new Warning(
                    WarningCodes.MissingValues,
                    $"{Names.Cite($"{step}")} divides by zero in {zero.Count} of the rows, first in row {recording.NumberOf(zero.First)}, and has no value there"
                )
            );
            missing |= zero;
        }

        Numbers values = step.Operator switch
        {
            ArithmeticOperator.Plus => Numbers.Sum(_count, 0, (1, left.Values), (1, right.Values)),
            ArithmeticOperator.Minus => Numbers.Sum(_count, 0, (1, left.Values), (-1, right.Values)),
            ArithmeticOperator.Times => left.Values.Times(right.Values),
            ArithmeticOperator.Divide when !isWhole && ConstantOf(step.Right) is ({ Sign: not 0 } divisor, _) => Numbers.Sum(
                _count,
                0,
                (1 / divisor, left.Values)
            ),
            ArithmeticOperator.Divide => Quotients(left.Values, right.Values, isWhole ? 0 : QuotientPlaces),
            _ => Numbers.Sum(_count, 0, (1, left.Values), (-1, Quotients(left.Values, right.Values, 0).Times(right.Values))),
        };
        return new Column("", ColumnType.Number, values, missing) { IsWhole = isWhole };
    }

    /// <summary>Rounded towards zero, at so many places.</summary>
    private Numbers<BigInteger> Quotients(Numbers dividends, Numbers divisors, int places)
    {
        BigInteger power = BigInteger.Pow(10, places);
        Rational scale = dividends.Unit / divisors.Unit * power;
        var quotients = new BigInteger[_count];
        for (int row = 0; row < _count; row++)
        {
            budget.Spend(8);
            quotients[row] = divisors.MultipleAt(row) is { IsZero: false } divisor
                ? dividends.MultipleAt(row) * scale.Numerator / (divisor * scale.Denominator)
                : 0;
        }

        return Numbers<BigInteger>.Of(quotients, new Rational(1, power), _count);
    }
}
