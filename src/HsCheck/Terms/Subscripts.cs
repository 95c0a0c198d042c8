using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>One element that a subscript may choose: the condition under which it does, and the atom with that element.</summary>
internal sealed record Choice(Condition Guard, Atom Atom);

/// <summary>Splits an atom with a variable for a subscript into a case for each element.</summary>
internal sealed class Subscripts(Structure structure, Budget budget)
{
    private readonly Vocabulary _vocabulary = structure.Vocabulary;
    private readonly Dictionary<Atom, Choice[]?> _choices = [];

    /// <summary>The cases of the atom's first such subscript; null if it has none.</summary>
    public Choice[]? ChoicesOf(Atom atom)
    {
        if (_choices.TryGetValue(atom, out Choice[]? known))
            return known;
        foreach ((string name, Origin origin) in WrittenName.In(atom).Where(written => written.Name.Contains('[')))
        {
            if (IsText(atom, name) || SubscriptOf(name) is not { } subscript)
                continue;
            budget.Spend(256 * subscript.Elements.Count);
            Choice[] choices = Cases(atom, new WrittenName(name, origin), subscript, element =>
                IsKnown(element) || SubscriptOf(element) is not null
            );
            return _choices[atom] = choices.Length > 0 ? choices : null;
        }

        return _choices[atom] = null;
    }

    /// <summary>The cases of one subscript of an atom, for the elements that exist.</summary>
    public static Choice[] Cases(Atom atom, WrittenName written, Subscript subscript, Func<string, bool> exists)
    {
        (string name, Origin origin) = written;
        Operand index = subscript.Index.Map(variable => new Reference(origin, variable.Name)
        {
            IsComputed = variable.IsComputed,
        });
        return
        [
            .. from element in subscript.Elements
            where exists(element.Name)
            let guard = new Comparison(origin, index, Comparator.Equal, new Literal(origin, element.Key))
            select new Choice(guard, With(atom, name, element.Name)),
        ];
    }

    private static Atom With(Atom atom, string name, string element) =>
        atom is Condition condition
            ? condition.Map(other => other.Name == name ? new Reference(other.Origin, element) { IsComputed = true } : other)
            : new Letter(atom.Origin, element);

    private bool IsKnown(string name) => _vocabulary.FindVariable(name) is not null || _vocabulary.Where(name) is not null;

    private Subscript? SubscriptOf(string name) =>
        !IsKnown(name)
        && Subscript.Of(name, structure.Model.Names) is { } subscript
        && subscript
            .Index.References()
            .All(key => _vocabulary.FindVariable(key.Name) is not null || SubscriptOf(key.Name) is not null)
            ? subscript
            : null;

    /// <summary>On the right, a name is text if it is quoted, or if the left side takes that text.</summary>
    private bool IsText(Atom atom, string name) =>
        atom is Condition condition
        && condition.Sides[1..].OfType<Reference>().FirstOrDefault(side => side.Name == name) is { } right
        && (
            right.IsQuoted
            || (
                condition.Left is Reference left
                && _vocabulary.FindVariable(left.Name) is { } variable
                && _vocabulary.MayTake(variable, Value.Of(name))
            )
        );
}
