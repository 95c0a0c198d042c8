using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Resolving;

/// <summary>The one pass from a formula as it was written to a <see cref="Property"/> of one source.</summary>
internal sealed class PropertyResolver(Schema schema, Budget budget, IEnumerable<Warning>? ofWords = null)
{
    private readonly Resolution _resolution = new();
    private readonly HashSet<Atom> _seen = [];
    private readonly HashSet<(string Variable, Value Value)> _compared = [];
    private readonly List<Warning> _warnings = [.. ofWords ?? []];
    private readonly OtherReadings _readings = new(schema);

    /// <summary>Resolves a formula, and further ones that its engines will be asked about, such as fairness conditions.</summary>
    /// <exception cref="InputException">A name is unknown.</exception>
    public Property Resolve(Formula formula, Time time, IEnumerable<Formula> beside)
    {
        Add(formula);
        Warning[] warnings = [.. _warnings.Distinct().Take(Limits.WarningsOfAKind)];
        (Warning Caution, Formula Formula)[] others = [.. _readings.Of(formula).Where(other => Fits(other.Formula))];
        foreach (Formula further in beside)
            Add(further);
        return new Property(formula, time, _resolution)
        {
            Warnings = warnings,
            OtherReadings = Array.ConvertAll(others, other => (other.Caution, new Property(other.Formula, time, _resolution))),
        };
    }

    private bool Fits(Formula formula)
    {
        try
        {
            Add(formula);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void Add(Formula formula)
    {
        foreach (Formula node in formula.Nodes(intoAtoms: true))
        {
            if (node is MeasureComparison comparison)
                Add(comparison);
            else if (node is Letter or Condition)
                Add((Atom)node, amountIsExact: null);
        }
    }

    /// <summary>A decimal anywhere in a comparison of measures makes all its quotients exact.</summary>
    private void Add(MeasureComparison comparison)
    {
        Measure[] numeric = [.. comparison.Difference.Measures.Where(measure => measure.Number is not null)];
        foreach (
            (Measure measure, Reference name) in numeric.SelectMany(measure => measure.Number!.References(), ValueTuple.Create)
        )
        {
            schema.RequireNumber(name, measure.Kind);
        }

        bool isExact = OtherReadings.HasDecimals(comparison, schema);
        Array.ForEach(numeric, measure => Add((Atom)measure.Probe!, isExact));
    }

    private void Add(Atom atom, bool? amountIsExact, bool isWritten = true)
    {
        if (!_seen.Add(atom))
            return;
        DeepStack.Check();
        budget.Spend(16);
        if (ChoicesOf(atom) is [_, ..] choices)
        {
            _resolution.Choices[atom] = choices;
            Array.ForEach(choices, choice => Add(choice.Guard, null, isWritten: false));
            Array.ForEach(choices, choice => Add(choice.Atom, amountIsExact, isWritten: false));
        }
        else if (
            atom is Letter letter
            && new WrittenName(letter.Name, letter.Origin) is var written
            && !schema.HasLetter(written)
        )
        {
            throw schema.Unknown(written, asLetter: true, letter.IsComputed);
        }

        if (atom is not Condition condition)
            return;
        var resolver = new ConditionResolver(condition, schema);
        if (!_resolution.Choices.ContainsKey(atom))
        {
            _resolution.Tests[condition] = amountIsExact is { } isExact
                ? [resolver.Amount(isExact || resolver.HasDecimals)]
                : resolver.Tests();
        }

        if (!isWritten || amountIsExact is not null)
            return;
        _readings.Note(condition, resolver);
        WarnOfValues(_resolution.TestsOf(condition));
    }

    private void WarnOfValues(ValueTest[] tests)
    {
        foreach (ValueTest test in tests.Where(test => test is { Kind: TestKind.Comparison, Exactly: null }))
        {
            if (
                test is { Left: Reference name, Right: Literal { Value: var value } }
                && !test.Comparator.IsOrdering()
                && _compared.Add((name.Name, value))
                && schema.OnValue(schema.Find(new WrittenName(name.Name, name.Origin))!, value) is { } warning
            )
            {
                _warnings.Add(warning);
            }
        }
    }

    /// <summary>The cases of an atom's first subscript that is a variable; none if it has no such one.</summary>
    private Choice[] ChoicesOf(Atom atom)
    {
        foreach (WrittenName written in WrittenName.In(atom).Where(written => written.Name.Contains('[')))
        {
            if (IsText(atom, written.Name) || SubscriptOf(written) is not { } subscript)
                continue;
            budget.Spend(256 * subscript.Elements.Count);
            Origin origin = written.Origin;
            Operand index = subscript.Index.Map(leaf =>
                leaf is Reference key ? new Reference(origin, key.Name) { IsComputed = key.IsComputed } : leaf
            );
            return
            [
                .. from element in subscript.Elements
                let name = written with
                {
                    Name = element.Name,
                }
                where IsKnown(name) || SubscriptOf(name) is not null
                select new Choice(
                    new Comparison(origin, index, Comparator.Equal, new Literal(origin, element.Key)),
                    With(element.Name)
                ),
            ];

            Atom With(string element) =>
                atom is Condition condition
                    ? condition.Map(leaf =>
                        (leaf as Reference)?.Name == written.Name
                            ? new Reference(leaf.Origin, element) { IsComputed = true }
                            : leaf
                    )
                    : new Letter(atom.Origin, element);
        }

        return [];
    }

    private bool IsKnown(WrittenName written) => schema.Find(written) is not null || schema.HasLetter(written);

    private Subscript? SubscriptOf(WrittenName written) =>
        !IsKnown(written)
        && Subscript.Of(written.Name, schema.Spellings) is { } subscript
        && subscript
            .Index.References()
            .Select(key => written with { Name = key.Name })
            .All(key => schema.Find(key) is not null || SubscriptOf(key) is not null)
            ? subscript
            : null;

    /// <summary>On the right, a name is text if it is quoted, or if the left side takes that text.</summary>
    private bool IsText(Atom atom, string name) =>
        atom is Condition condition
        && condition.Sides[1..].OfType<Reference>().FirstOrDefault(side => side.Name == name) is { } right
        && (
            right.IsQuoted
            || (
                WrittenName.Of(condition.Left) is { } left
                && schema.Find(left) is { } variable
                && schema.MayTake(variable, Value.Of(name))
            )
        );
}
