using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Signatures;

/// <summary>All that some formulas do with one name.</summary>
internal sealed class Use(Reference first)
{
    public Reference First => first;

    public bool IsLetter { get; set; }

    /// <summary>Whether it is compared with its own value one state before.</summary>
    public bool Changes { get; set; }

    /// <summary>The first place where it is summed, computed with, or compared with another name.</summary>
    public Origin? Computed { get; set; }

    public List<ConstantTest> Tests { get; } = [];

    public IEnumerable<Sample> Constants => Tests.SelectMany(test => test.Comparisons).Select(each => each.Constant);

    /// <summary>Alone, 0 and 1 are numbers.</summary>
    public bool LooksBoolean =>
        Constants.All(each => each.Truth is not null && (IsLetter || each.Text is not null)) && (IsLetter || Computed is null);
}

/// <summary>Collects the <see cref="Use"/> of each name.</summary>
internal sealed class Uses
{
    private readonly Func<Reference, bool> _isVariable;

    /// <param name="formulas">The formulas.</param>
    /// <param name="isKnown">Whether a name is a variable, whatever they do with it.</param>
    /// <param name="hasDecimals">Whether one is known to have decimals.</param>
    public Uses(IEnumerable<Formula> formulas, Func<Reference, bool> isKnown, Func<string, bool> hasDecimals)
    {
        Formula[] nodes = [.. formulas.SelectMany(formula => formula.Nodes(intoAtoms: true)).Distinct()];
        HashSet<Formula?> probes =
        [
            .. nodes
                .OfType<MeasureComparison>()
                .SelectMany(each => each.Difference.Measures)
                .Where(each => each.Number is not null)
                .Select(each => each.Probe),
        ];
        HashSet<string> subjects =
        [
            .. nodes.OfType<Letter>().Select(letter => letter.Name),
            .. nodes.OfType<Condition>().SelectMany(each => each.Left.References()).Select(name => name.Name),
        ];
        _isVariable = name => !name.IsBound && (isKnown(name) || subjects.Contains(name.Name));
        foreach (Formula node in nodes)
        {
            if (node is Letter letter)
                Of(new Reference(letter.Origin, letter.Name)).IsLetter = true;
            else if (node is Condition condition)
                Add(condition, probes.Contains(condition) ? null : ConstantTest.Of(condition, _isVariable, hasDecimals));
        }
    }

    public OrderedDictionary<string, Use> ByName { get; } = [];

    public Dictionary<Condition, ConstantTest> Tests { get; } = [];

    /// <summary>The name, if a condition says just whether that has changed.</summary>
    public static Reference? Changing(Condition condition) =>
        condition switch
        {
            Change { Left: Reference name } => name,
            Comparison { Left: Reference name, Right: Call { Function: Function.Prev, Argument: Reference same } } own
                when name.Name == same.Name && !own.Comparator.IsOrdering() => name,
            Comparison { Right: Reference name, Left: Call { Function: Function.Prev, Argument: Reference same } } own
                when name.Name == same.Name && !own.Comparator.IsOrdering() => name,
            _ => null,
        };

    /// <summary>The variables of a node. A lone name after <c>=</c> or in a list is text, unless it is a variable elsewhere.</summary>
    public IEnumerable<Reference> In(Formula node) =>
        node switch
        {
            Letter letter => [new Reference(letter.Origin, letter.Name)],
            Condition condition when Tests.TryGetValue(condition, out ConstantTest? test) => [test.Name],
            Condition condition => from side in condition.Sides
                                   from name in side.References()
                                   where (name.IsQuoted || SizedNumbers.Read(name) is null) && !(side == name && MayBeText(name, condition))
                                   select name,
            _ => [],
        };

    private bool MayBeText(Reference name, Condition condition) =>
        name == condition.Left
            ? name.IsBound
            : (
                condition is Membership { Kind: MembershipKind.List }
                || (condition is Comparison own && !own.Comparator.IsOrdering())
            ) && (name.IsQuoted || !_isVariable(name));

    private Use Of(Reference name) => ByName.GetValueOrDefault(name.Name) ?? (ByName[name.Name] = new Use(name));

    private void Add(Condition condition, ConstantTest? test)
    {
        // An instance of a quantifier may compare two of its values, as in i != j.
        if (condition.Sides.All(side => side is Reference { IsBound: true }))
            return;
        if (test is not null)
        {
            Of(test.Name).Tests.Add(Tests[condition] = test);
        }
        else if (Changing(condition) is { } changing)
        {
            Of(changing).Changes = true;
        }
        else
        {
            foreach (Reference name in In(condition))
                Of(name).Computed ??= name.Origin;
        }
    }
}
