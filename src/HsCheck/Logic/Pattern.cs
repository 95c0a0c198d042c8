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
    Step,
}

/// <summary>A regular expression over states.</summary>
internal sealed class Pattern
{
    private Pattern(PatternKind kind, Pattern[] parts, Formula? expression)
    {
        (Kind, Parts, Expression) = (kind, parts, expression);
        Depth = parts.Length == 0 ? 0 : 1 + parts.Max(part => part.Depth);
    }

    public PatternKind Kind { get; }

    public Pattern[] Parts { get; }

    /// <summary>What a step asks of its state; null for <c>.</c>.</summary>
    public Formula? Expression { get; }

    public int Depth { get; }

    public static Pattern Step(Formula? expression) => new(PatternKind.Step, [], expression);

    public static Pattern Of(PatternKind kind, params Pattern[] parts) =>
        kind is PatternKind.Choice or PatternKind.Sequence && parts.Length == 1 ? parts[0] : new(kind, parts, null);

    public IEnumerable<Formula> StateExpressions() =>
        DepthFirst.From(this, each => each.Parts).Select(each => each.Expression).OfType<Formula>();

    /// <summary>The same pattern with other <see cref="StateExpressions"/>.</summary>
    public Pattern With(Queue<Formula> others) =>
        new(Kind, Array.ConvertAll(Parts, part => part.With(others)), Expression is null ? null : others.Dequeue());
}
