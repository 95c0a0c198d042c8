using HsCheck.Collections;

namespace HsCheck.Logic;

/// <summary>The forms of a pattern, loosest first.</summary>
internal enum PatternKind
{
    Choice,
    Sequence,
    Star,
    Plus,
    Optional,

    /// <summary><c>p[*2..5]</c></summary>
    Repetition,
    Step,
}

/// <summary>A regular expression over states.</summary>
internal sealed class Pattern
{
    private Pattern(PatternKind kind, Pattern[] parts, Formula? expression)
    {
        Size = 1 + parts.Sum(part => part.Size);
        (Kind, Parts, Expression) = (kind, parts, expression);
        Depth = parts.Length == 0 ? 0 : 1 + parts.Max(part => part.Depth);
    }

    public PatternKind Kind { get; }

    public Pattern[] Parts { get; }

    /// <summary>What a step asks of its state; null for <c>.</c>.</summary>
    public Formula? Expression { get; }

    public int Depth { get; }

    /// <summary>Its nodes, with each repetition written out.</summary>
    public long Size { get; private init; }

    /// <summary>For a repetition, how often its part stands.</summary>
    public Bounds Times { get; private init; }

    public static Pattern Repeated(Pattern part, Bounds times) =>
        new(PatternKind.Repetition, [part], null)
        {
            Times = times,
            Size = 1 + ((part.Size + 1) * (times.High ?? times.Low + 1L)),
        };

    public static Pattern Step(Formula? expression) => new(PatternKind.Step, [], expression);

    public static Pattern Of(PatternKind kind, params Pattern[] parts) =>
        kind is PatternKind.Choice or PatternKind.Sequence && parts.Length == 1 ? parts[0] : new(kind, parts, null);

    public IEnumerable<Formula> StateExpressions() =>
        DepthFirst.From(this, each => each.Parts).Select(each => each.Expression).OfType<Formula>();

    /// <summary>The same pattern with other <see cref="StateExpressions"/>.</summary>
    public Pattern With(Queue<Formula> others) =>
        new(Kind, Array.ConvertAll(Parts, part => part.With(others)), Expression is null ? null : others.Dequeue())
        {
            Times = Times,
            Size = Size,
        };
}
