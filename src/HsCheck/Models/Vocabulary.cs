using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Models;

/// <summary>
/// Where something holds, and where working it out fails. In the latter, <paramref name="Holds"/> means nothing.
/// </summary>
internal readonly record struct Truth(StateSet Holds, StateSet? Undefined = null)
{
    public Truth Map(Func<StateSet, StateSet> map) => new(map(Holds), Undefined is null ? null : map(Undefined));
}

internal enum TestKind
{
    Comparison,

    /// <summary>An ordering that is false for text, where a comparison would be an error.</summary>
    RangeEnd,

    /// <summary>The right side is a variable whose value is a set, and the left is in it.</summary>
    Membership,
}

/// <summary>
/// A condition whose names are settled: each reference is a variable of the model, and all text is in literals.
/// </summary>
internal sealed record ValueTest(Operand Left, Comparator Comparator, Operand Right, TestKind Kind = TestKind.Comparison)
{
    /// <summary>Whether arithmetic on words wraps round, as it does in the model, where it is otherwise exact.</summary>
    public bool Wraps { get; init; }

    /// <summary>If it has been multiplied out, the test as it was, in which <c>/</c> is exact.</summary>
    public ValueTest? Exactly { get; init; }

    /// <summary>For the expression of a measure: its value is <see cref="Left"/> divided by this, which is positive.</summary>
    public Operand? Divisor { get; init; }

    public IEnumerable<Reference> Variables => Left.References().Concat(Right.References());

    /// <summary>The references that must be integers.</summary>
    public IEnumerable<Reference> Numbers =>
        new[] { Left, Right }
            .Where(side => side is Arithmetic || (Kind == TestKind.Comparison && Comparator.IsOrdering()))
            .SelectMany(side => side.References());

    public InputException NoNumber(Reference variable, Value text)
    {
        string need =
            variable == Left || variable == Right ? $"'{Comparator.Symbol()}' orders integers" : "arithmetic needs integers";
        return variable.Origin.Error($"{need}, but {Names.Cite(variable.Name)} takes the text value {Names.Cite(text.Text!)}");
    }
}

/// <summary>The names of a model: its letters and variables as sets of states.</summary>
internal abstract class Vocabulary
{
    public abstract IEnumerable<string> Letters { get; }

    public abstract IEnumerable<string> Variables { get; }

    /// <summary>
    /// In a model that declares its names: each with its section, <c>VAR</c>, <c>IVAR</c> or <c>DEFINE</c>, and its type.
    /// </summary>
    public virtual IEnumerable<(string Name, string Section, string? Type)> Declarations => [];

    /// <summary>The name under which the model keeps the variable that a formula spells so; null if it has none.</summary>
    public abstract string? FindVariable(string written);

    public abstract bool HasLetter(string name);

    /// <summary>The power of ten that makes all values of a variable whole.</summary>
    public virtual BigInteger ScaleOf(string variable) => 1;

    /// <summary>The bits of a variable that is a word, a vector or a range; null for any other.</summary>
    public virtual BitRange? BitsOf(string variable) => null;

    /// <summary>The constant that the model's language spells so, if that is no name and no decimal number.</summary>
    public virtual Literal? LiteralOf(Reference written) => null;

    /// <summary>Whether the model would read a test's arithmetic as that of words of one width.</summary>
    public virtual bool IsOnWords(ValueTest test) => false;

    /// <summary>
    /// The longer name or symbol that the model's language reads where a formula has a name; null if there is none.
    /// </summary>
    public virtual string? LongerName(WrittenName written) => null;

    /// <summary>Whether the variable may have this value in some state.</summary>
    public abstract bool MayTake(string variable, Value value);

    /// <summary>The values that <see cref="MayTake"/> allows. Of a wide range, only the ends.</summary>
    public abstract IEnumerable<Value> ValuesOf(string variable);

    /// <summary>Whether those are the values of a declared type, and not just the ones that a variable happens to take.</summary>
    public virtual bool HasType(string variable) => false;

    /// <summary>The values of a variable in some states; null if they are too many to list.</summary>
    public virtual IEnumerable<Value>? ValuesIn(string variable, StateSet states) => ValuesOf(variable);

    /// <summary>A name, and the variables that it is defined by.</summary>
    public virtual IEnumerable<string> Behind(string name) => [name];

    /// <summary>Why a name is no part of a state, if it is not.</summary>
    public virtual string? WhyOnSteps(string name) => null;

    /// <summary>Null for an unknown letter.</summary>
    public abstract Truth? Where(string letter);

    public abstract Truth Where(ValueTest test);

    /// <summary>Null for an atom of another model.</summary>
    public virtual Truth? Where(Embedded atom) => null;

    /// <summary>The names that an atom of the model's own speaks of.</summary>
    public virtual IEnumerable<string> NamesIn(Embedded atom) => [];

    /// <summary>The error for a name or an atom that is undefined in a set.</summary>
    public virtual InputException FaultOf(Formula atom, StateSet undefined) =>
        atom.Origin.Error($"{Names.Cite(atom.ToString())} overflows or divides by zero in a reachable state");

    public static InputException Foreign(Embedded atom) => atom.Origin.Error("this property belongs to another model");
}
