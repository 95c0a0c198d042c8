using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>
/// A formula with no subformula. Its operands, if any, are state expressions, or the HS formula of a <c>sofar</c>.
/// </summary>
internal abstract class Atom(Origin origin, params Formula[] stateExpressions) : Formula(origin, stateExpressions)
{
    internal override Shape Shape => Shape.Homogeneous;
}

internal sealed class Constant(Origin origin, bool value, string? spelling = null) : Atom(origin)
{
    public bool Value => value;

    /// <summary>As written. <c>TRUE</c> may also be a letter of the model, and then it is ambiguous.</summary>
    public string? Spelling => spelling;
}

internal sealed class Letter(Origin origin, string name) : Atom(origin)
{
    public string Name => name;

    /// <summary>Whether the name is an expression, which is printed as it is.</summary>
    public bool IsComputed { get; init; }
}

/// <summary>Which states of the track a <see cref="StateTest"/> is about.</summary>
internal enum Scope
{
    Every,
    Some,
    First,
    Last,
}

/// <summary><c>{S}</c>, <c>some{S}</c>, <c>first{S}</c> or <c>last{S}</c>.</summary>
internal sealed class StateTest(Origin origin, Scope scope, Formula expression) : Atom(origin, expression)
{
    public Scope Scope => scope;

    public Formula Expression => Operands[0];

    internal override Shape Shape =>
        scope switch
        {
            Scope.Every => Shape.Homogeneous,
            Scope.Some => Shape.Homogeneous.In(Language.Hs),
            Scope.First or Scope.Last => Shape.Extended,
        };

    internal override Formula With(Formula[] others) => new StateTest(Origin, scope, others[0]);
}

/// <summary><c>count{S} &lt;= n</c>, or <c>len &lt;= n</c> when there is no expression.</summary>
internal sealed class Tally(Origin origin, Formula? expression, Comparator comparator, int bound)
    : Atom(origin, expression is null ? [] : [expression])
{
    public Formula? Expression => expression;

    public Comparator Comparator => comparator;

    public int Bound => bound;

    /// <summary>The arithmetic that the bound was written as.</summary>
    public Operand? WrittenBound { get; init; }

    /// <summary>What is compared with the bound.</summary>
    public Measure Measure => new(expression is null ? MeasureKind.Len : MeasureKind.Count, expression);

    internal override Shape Shape => Shape.Extended;

    internal override Formula With(Formula[] others) =>
        new Tally(Origin, others[0], comparator, bound) { WrittenBound = WrittenBound };
}

/// <summary><c>match(…)</c>. Its operands are the state expressions of the pattern's steps, in order.</summary>
internal sealed class Match(Origin origin, Pattern pattern) : Atom(origin, [.. pattern.StateExpressions()])
{
    public Pattern Pattern => pattern;

    internal override Shape Shape => Shape.Extended;

    internal override Formula With(Formula[] others) => new Match(Origin, pattern.With(new Queue<Formula>(others)));
}

/// <summary><c>sofar(f)</c>, an atom of LTL: the run up to here is a track that satisfies f.</summary>
internal sealed class Sofar(Origin origin, Formula formula) : Atom(origin, formula)
{
    internal override Shape Shape => Shape.Homogeneous.In(Language.Ltl);

    internal override Formula With(Formula[] others) => new Sofar(Origin, others[0]);
}
