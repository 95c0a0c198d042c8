using HsCheck.Logic;

namespace HsCheck.Tests.Support;

/// <summary>
/// HS by its definitions, sharing nothing with the engines. A modality that leaves the track tries every path of up to
/// <paramref name="reach"/> further states, so the answer is exact only where witnesses are that short. A track is a
/// string with one character for each state.
/// </summary>
internal sealed class NaiveEvaluator(KripkeStructure model, Semantics semantics, int reach, int? reachBack = null)
{
    private readonly int _minLength = semantics == Semantics.Strict ? 2 : 1;
    private readonly Dictionary<(Formula, string), bool> _values = [];
    private readonly Dictionary<(char, bool), string[]> _paths = [];

    public static string Encode(IEnumerable<int> track) => string.Concat(track.Select(state => (char)state));

    /// <summary>How many modalities that leave the track are nested. The cost is exponential in this.</summary>
    public static int OutwardDepth(Formula formula) =>
        formula.Operands.Select(OutwardDepth).DefaultIfEmpty().Max()
        + (
            (formula as Modality)?.Relation switch
            {
                null or Relation.B or Relation.E or Relation.D => 0,
                Relation.L or Relation.LBar or Relation.DBar => 2,
                _ => 1,
            }
        );

    public IEnumerable<string> InitialTracks() =>
        model.Listed().Initial.ToArray().SelectMany(state => Related("A", Encode([state])));

    public bool Holds(Formula formula, string track)
    {
        // Only one end of the track matters to these.
        track = (formula as Modality)?.Relation switch
        {
            Relation.A or Relation.L => track[^1..],
            Relation.ABar or Relation.LBar => track[..1],
            _ => track,
        };
        return _values.TryGetValue((formula, track), out bool value)
            ? value
            : _values[(formula, track)] = Evaluate(formula, track);
    }

    private bool Evaluate(Formula formula, string track) =>
        formula switch
        {
            Constant constant => constant.Value,
            Letter letter => track.All(state => model.FactsOf(state).Contains(new(letter.Name))),
            Comparison test => (NumberOf(test.Left, track.Single()), NumberOf(test.Right, track.Single()))
                is ({ } left, { } right)
                && Compare(test.Comparator, left, right),
            Membership test => IsMember(test.Kind, Array.ConvertAll(test.Sides, side => NumberOf(side, track.Single()))),
            Chop => Enumerable
                .Range(_minLength, Math.Max(0, track.Length + 2 - (2 * _minLength)))
                .Any(length => Holds(formula.Operands[0], track[..length]) && Holds(formula.Operands[1], track[(length - 1)..])),
            StateTest { Scope: Scope.Every } test => track.All(state => At(test.Expression, state)),
            StateTest { Scope: Scope.Some } test => track.Any(state => At(test.Expression, state)),
            StateTest test => At(test.Expression, test.Scope == Scope.First ? track[0] : track[^1]),
            Tally tally => Compare(tally.Comparator, track.Count(state => At(tally.Expression, state)), tally.Bound),
            MeasureComparison measures => ValueOf(measures.Difference, track) is { } difference
                && Compare(measures.Comparator, difference.Sign, 0),
            Match match => Matches(match.Pattern, track),
            Not not => !Holds(not.Operand, track),
            Modality { Relation: Relation.Within } within => ((string[])["B", "E", "D"])
                .SelectMany(relation => Related(relation, track))
                .Append(track)
                .Any(part => Holds(within.Operand, part) != within.IsBox) != within.IsBox,
            Chain { Connective: Connective.And } => formula.Operands.All(operand => Holds(operand, track)),
            Chain { Connective: Connective.Or } => formula.Operands.Any(operand => Holds(operand, track)),
            Chain { Connective: Connective.Iff } => formula
                .Operands.Select(operand => Holds(operand, track))
                .Aggregate((left, right) => left == right),
            Chain => formula
                .Operands.Reverse()
                .Select(operand => Holds(operand, track))
                .Aggregate((conclusion, premise) => !premise || conclusion),
            Modality modality => modality.IsBox
                != Related(modality.Relation.Symbol(), track).Any(other => Holds(modality.Operand, other) != modality.IsBox),
            _ => throw new NotSupportedException(),
        };

    /// <summary>Null if a state lacks a value.</summary>
    public Rational? ValueOf(MeasureSum sum, string track) =>
        sum.Summands.Aggregate((Rational?)0, (all, summand) =>
            all + (summand.Factor * ValueOf(summand.Measure, track) / ValueOf(summand.Divisor, track))
        );

    private Rational? ValueOf(Measure? measure, string track)
    {
        if (measure is null)
            return 1;

        // The first and the last value need only their own state.
        track = measure.Kind switch
        {
            MeasureKind.First => track[..1],
            MeasureKind.Last => track[^1..],
            _ => track,
        };
        long[] values =
        [
            .. track
                .Select(state =>
                    measure.Number is { } number ? NumberOf(number, state)
                    : At(measure.Counted, state) ? 1
                    : 0
                )
                .OfType<long>(),
        ];
        return values.Length < track.Length
            ? null
            : measure.Kind switch
            {
                MeasureKind.Min => values.Min(),
                MeasureKind.Max => values.Max(),
                MeasureKind.First => values[0],
                MeasureKind.Last => values[^1],
                MeasureKind.Avg => new Rational(values.Sum(), values.Length),
                _ => (Rational)values.Sum(),
            };
    }

    private static bool Compare(Comparator comparator, long left, long right) =>
        comparator.Symbol() is var symbol
        && (
            symbol == "!="
                ? left != right
                : symbol.Contains(
                    left < right ? '<'
                    : left > right ? '>'
                    : '='
                )
        );

    private static bool IsMember(MembershipKind kind, long?[] sides) =>
        sides[0] is { } element
        && (kind == MembershipKind.List ? sides.Skip(1).Contains(element) : sides[1] <= element && element <= sides[2]);

    private long? NumberOf(Operand operand, char state) =>
        operand switch
        {
            Literal literal => literal.Value.Number,
            Arithmetic step when (NumberOf(step.Left, state), NumberOf(step.Right, state)) is var (left, right) =>
                step.Operator switch
                {
                    ArithmeticOperator.Plus => left + right,
                    ArithmeticOperator.Minus => left - right,
                    ArithmeticOperator.Times => left * right,
                    ArithmeticOperator.Divide => left / right,
                    _ => left % right,
                },
            _ => model.FactsOf(state).Find(fact => fact.Name == ((Reference)operand).Name).Value?.Number,
        };

    private bool At(Formula? expression, char state) => expression is null || Holds(expression, state.ToString());

    private IEnumerable<string> Related(string relation, string track) =>
        (
            relation switch
            {
                "A" => Paths(track[^1], forward: true).Prepend("").Select(path => track[^1] + path),
                "~A" => Paths(track[0], forward: false).Prepend("").Select(path => path + track[0]),
                "B" => Enumerable.Range(1, track.Length - 1).Select(length => track[..length]),
                "E" => Enumerable.Range(1, track.Length - 1).Select(start => track[start..]),
                "~B" => Paths(track[^1], forward: true).Select(path => track + path),
                "~E" => Paths(track[0], forward: false).Select(path => path + track),
                "L" => Via("A", 2, "A", track),
                "~L" => Via("~A", 2, "~A", track),
                "D" => Via("B", 1, "E", track),
                "~D" => Via("~B", 1, "~E", track),
                "O" => Via("E", 2, "~B", track),
                _ => Via("B", 2, "~E", track),
            }
        ).Where(other => other.Length >= _minLength);

    private IEnumerable<string> Via(string outer, int middleLength, string inner, string track) =>
        Related(outer, track).Where(middle => middle.Length >= middleLength).SelectMany(middle => Related(inner, middle));

    /// <summary>The paths that may follow a state, or come before it, shortest first.</summary>
    private string[] Paths(char state, bool forward)
    {
        if (_paths.TryGetValue((state, forward), out string[]? known))
            return known;
        List<string> paths = [state.ToString()];
        for (
            int index = 0;
            index < paths.Count && paths[index] is var path && path.Length <= (forward ? reach : reachBack ?? reach);
            index++
        )
        {
            paths.AddRange(
                Enumerable
                    .Range(0, model.StateCount)
                    .Where(other =>
                        forward
                            ? model.Listed().Graph.HasTransition(path[^1], other)
                            : model.Listed().Graph.HasTransition(other, path[0])
                    )
                    .Select(other => forward ? path + (char)other : (char)other + path)
            );
        }

        return _paths[(state, forward)] = [.. paths.Skip(1).Select(path => forward ? path[1..] : path[..^1])];
    }

    private bool Matches(Pattern pattern, string word) =>
        pattern.Kind switch
        {
            PatternKind.Step => word.Length == 1 && At(pattern.Expression, word[0]),
            PatternKind.Choice => pattern.Parts.Any(part => Matches(part, word)),
            PatternKind.Sequence => Splits(word, 0, pattern.Parts[0], Pattern.Of(PatternKind.Sequence, pattern.Parts[1..])),
            PatternKind.Optional => word.Length == 0 || Matches(pattern.Parts[0], word),
            PatternKind.Star => word.Length == 0 || Splits(word, 1, pattern.Parts[0], pattern),
            _ => Splits(word, 0, pattern.Parts[0], Pattern.Of(PatternKind.Star, pattern.Parts)),
        };

    private bool Splits(string word, int shortestHead, Pattern head, Pattern tail) =>
        Enumerable
            .Range(shortestHead, word.Length + 1 - shortestHead)
            .Any(length => Matches(head, word[..length]) && Matches(tail, word[length..]));
}
