using HsCheck.Logic;
using HsCheck.Resolving;

namespace HsCheck.Signatures;

/// <summary>
/// The names of a formula that has a source, set free of all but their types. What cannot be followed exactly becomes a name of its
/// own. That only adds runs, so a formula that no run of these names breaks is broken by no run of the real ones.
/// </summary>
internal sealed class LooseSignature : Signature
{
    private readonly Dictionary<string, string> _opaque = [];
    private readonly Schema _schema;

    /// <param name="formula">The formula.</param>
    /// <param name="schema">Its source's names.</param>
    public LooseSignature(Formula formula, Schema schema)
        : base(
            new Uses(
                [formula],
                name => Find(schema, name) is not null || schema.ConstantOf(name) is not null,
                name => schema.Find(new WrittenName(name, formula.Origin))?.HasDecimals == true
            )
        )
    {
        _schema = schema;
        foreach (Use use in Uses.ByName.Values.Where(use => !use.First.Name.Contains('"', StringComparison.Ordinal)))
        {
            if (Typed(use, schema) is { } name)
                Add(name);
        }
    }

    /// <summary>Whether all names in a measure have a type. It cannot become a letter, since it speaks of a whole stretch.</summary>
    public bool CanMeasure(MeasureComparison comparison) =>
        comparison.Difference.Measures.All(each => each.Number is null || IsExact((Condition)each.Probe!));

    protected override Formula CodedNode(Formula node) =>
        node switch
        {
            Letter letter when !Has(letter.Name) => Opaque(letter, $"{letter}"),
            Embedded own => Opaque(own, own.Text),
            Comparison own when !IsExact(own) => Named(own, Ordered(own)),
            Condition condition when !IsExact(condition) => Opaque(condition, $"{condition}"),
            _ => base.CodedNode(node),
        };

    private static Variable? Find(Schema schema, Reference name) => schema.Find(new WrittenName(name.Name, name.Origin));

    private static FreeName? Typed(Use use, Schema schema)
    {
        if (use is { IsLetter: true, Tests: [] })
            return use.Computed is null ? FreeName.Letter(use.First.Name, use.First.Origin) : null;
        if (use.IsLetter || Find(schema, use.First) is not { } variable || schema.MayLack(variable))
            return null;

        Declaration? type = schema.TypeOf(variable) switch
        {
            null => null,
            [{ Text: null } low, { Text: null } high] => Declaration.OfRange(
                use.First.Name,
                Math.Min(low.Number, high.Number),
                Math.Max(low.Number, high.Number),
                use.First.Origin
            ),
            var members => new Declaration(use.First.Name, "", use.First.Origin) { Members = members },
        };
        if (
            use.Computed is not null
            && type is { Range: var (least, most) }
            && least.Numerator > int.MinValue
            && most.Numerator < int.MaxValue
        )
        {
            return use.Constants.All(each => each.Text is null) ? new FreeName(type) : null;
        }

        // One value may have a spelling as a number and one as text, or several as a truth.
        bool hasOneKind =
            use.Constants.All(each => each.Text is null)
            || use.Constants.All(each =>
                each is { Text: not null, Truth: null } && (type is null || type.Allows(Value.Of(each.Text)))
            );
        return use.Tests is [] || !hasOneKind
            ? null
            : FreeName.Sampled(
                use.First,
                Samples.Of(use.Tests, variable.HasDecimals, use.Changes ? 2 : 1, type),
                variable.HasDecimals
            );
    }

    private bool IsExact(Condition condition) =>
        (Uses.Tests.GetValueOrDefault(condition)?.Name ?? Uses.Changing(condition)) is { } only
            ? Has(only.Name)
            : condition is not TextMatch
                && condition
                    .Sides.SelectMany(side => side.Nodes())
                    .All(node =>
                        node switch
                        {
                            Reference name => name.IsBound
                                ? condition.Sides.All(side => side is Reference { IsBound: true })
                                : Has(name.Name) && this[name.Name] is { Samples: null, Declaration.Range: not null },
                            Call call => call.Function == Function.Prev,
                            _ => true,
                        }
                    );

    /// <summary>However two sides are compared, one is below, at or above the other.</summary>
    private Formula Ordered(Comparison comparison)
    {
        (string left, string right) = ($"{comparison.Left}", $"{comparison.Right}");
        if (
            Uses.Tests.ContainsKey(comparison)
            || Uses.In(comparison).Any(name => Find(_schema, name) is not { } variable || _schema.MayLack(variable))
        )
        {
            return Opaque(comparison, $"{comparison}");
        }

        int turn = Math.Sign(string.CompareOrdinal(left, right));
        string name = NameFor(turn < 0 ? $"{left}\0{right}" : $"{right}\0{left}", own => new FreeName(
            Declaration.OfRange(own, -1, 1, comparison.Origin)
        ));
        return Among(
            new Reference(comparison.Origin, name),
            ((int[])[-1, 0, 1]).Where(order => comparison.Comparator.Holds(order * turn, 0))
        );
    }

    private Letter Opaque(Formula atom, string text) =>
        new(atom.Origin, NameFor(text, name => FreeName.Letter(name, atom.Origin)));

    private string NameFor(string meaning, Func<string, FreeName> make)
    {
        if (_opaque.TryGetValue(meaning, out string? known))
            return known;
        string name = $"free{_opaque.Count}";
        while (Uses.ByName.ContainsKey(name))
            name += "_";
        Add(make(name));
        return _opaque[meaning] = name;
    }
}
