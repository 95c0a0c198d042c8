using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Resolving;

/// <summary>One element that a subscript may choose: the condition under which it does, and the atom with that element.</summary>
internal sealed record Choice(Condition Guard, Atom Atom);

/// <summary>What the atoms of a formula mean in its source. Once it is made it never changes, so threads may share it.</summary>
internal sealed class Resolution
{
    public Dictionary<Condition, ValueTest[]> Tests { get; } = [];

    /// <summary>For an atom with a variable for a subscript, a case for each element. It has no tests of its own.</summary>
    public Dictionary<Atom, Choice[]> Choices { get; } = [];

    public static IEnumerable<Atom> AtomsIn(Formula formula) =>
        formula.Nodes(intoAtoms: true).OfType<Atom>().Where(atom => atom is Letter or Condition or Embedded);

    public ValueTest[] TestsOf(Atom atom) => atom is Condition condition && !Choices.ContainsKey(atom) ? Tests[condition] : [];

    /// <summary>The atom, or those that its subscripts come to.</summary>
    public IEnumerable<Atom> CasesOf(Atom atom) =>
        Choices.TryGetValue(atom, out Choice[]? choices)
            ? CasesOf(choices[0].Guard).Concat(choices.SelectMany(choice => CasesOf(choice.Atom)))
            : [atom];

    /// <summary>The letters and variables that an atom speaks of.</summary>
    public IEnumerable<string> NamesIn(Atom atom) =>
        CasesOf(atom)
            .SelectMany(each =>
                each is Letter letter ? [letter.Name] : TestsOf(each).SelectMany(test => test.Variables).Select(name => name.Name)
            )
            .Distinct();
}
