using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>
/// Turns properties and fairness conditions into formulas. Connectives and temporal operators become the formula's own, and
/// what is below them stays SMV, as <see cref="Embedded"/> atoms.
/// </summary>
internal sealed class PropertyReader(FlatModel model, Instances instances, Resolver resolver, Typing typing)
{
    private readonly SourceText _source = model.Source;

    public void AddFairness(Constraint constraint, Instance scope)
    {
        Formula[] conditions = Array.ConvertAll(constraint.Phrases, phrase => FormulaOf(phrase, scope, constraint.Section.Text));
        foreach (Formula condition in conditions.Where(_ => scope.Name.Length > 0))
            condition.LetName = $"{condition.Opened} in {scope.Name}";
        if (conditions is [var premise, var conclusion])
            model.Compassions.Add(new Compassion(premise, conclusion));
        else
            model.Justice.Add(conditions[0]);
    }

    public void Add(Specification property, Instance scope)
    {
        string keyword = property.Section.Text;
        SourceLocation place = _source.Locate(property.Section.Start);
        if (keyword == "COMPUTE")
        {
            var skipped = new Warning(
                WarningCodes.PropertySkipped,
                $"{place.File}:{place.Line}: COMPUTE gets no result; 'hscheck measure' finds shortest and longest stretches"
            );
            if (!model.SkippedProperties.Contains(skipped))
                model.SkippedProperties.Add(skipped);
            return;
        }

        if (property.Instance is { } other)
        {
            scope = (instances.Entities.GetValueOrDefault(resolver.FullName(other, scope) ?? "?") as InstanceEntity)?.Instance
                ?? throw _source.Error(other.Start, $"{typing.Cite(other)} is no instance of a module");
        }
        Formula? formula = property.Body is { } body ? InLogic(FormulaOf(body, scope, keyword), keyword) : null;
        model.Properties.Add(
            new ModelProperty(
                property.Name ?? Names.Cut(property.Text, 200),
                place,
                scope.Name.Length == 0 ? null : scope.Name,
                formula
            )
            {
                HasName = property.Name is not null,
            }
        );
    }

    private static Formula InLogic(Formula formula, string keyword) =>
        keyword == "INVARSPEC" ? new Stated(formula.Origin, Language.Invariant, formula)
        : formula.Shape.Languages != Language.None ? formula
        : new Stated(formula.Origin, keyword == "LTLSPEC" ? Language.Ltl : Language.Ctl, formula);

    private Formula FormulaOf(Phrase phrase, Instance scope, string keyword)
    {
        DeepStack.Check();
        var origin = new Origin(_source, phrase.At);
        if (
            phrase
            is not (
            { Form: Form.Temporal }
                or { Form: Form.Operator, Text: "!" or "&" or "|" or "->" or "<->" or "xor" or "xnor" }
            )
        )
        {
            return AtomOf(phrase, scope, keyword);
        }
        Formula[] operands = Array.ConvertAll(phrase.Parts, part => FormulaOf(part, scope, keyword));
        return phrase.Text switch
        {
            "!" => new Not(origin, operands[0]),
            "&" => Chain.Of(Connective.And, operands),
            "|" => Chain.Of(Connective.Or, operands),
            "->" => Chain.Of(Connective.Implies, operands),
            "<->" or "xnor" => Chain.Of(Connective.Iff, operands),
            "xor" => new Not(origin, Chain.Of(Connective.Iff, operands)),
            _ => TemporalOf(phrase, origin, operands, keyword),
        };
    }

    private static Temporal TemporalOf(Phrase phrase, Origin origin, Formula[] operands, string keyword)
    {
        bool isCtl = phrase.Text.Length == 2;
        if (isCtl ? keyword is not ("SPEC" or "CTLSPEC") : keyword != "LTLSPEC")
        {
            (string logic, string section) = isCtl ? ("CTL", "a CTLSPEC") : ("LTL", "an LTLSPEC");
            throw origin.Error($"this is an operator of {logic}, which {keyword} does not take; it belongs in {section}");
        }
        PathQuantifier quantifier =
            !isCtl ? PathQuantifier.None
            : phrase.Text[0] == 'A' ? PathQuantifier.All
            : PathQuantifier.Exists;
        return new Temporal(origin, quantifier, Enum.Parse<TemporalOperator>(phrase.Text[^1..]), phrase.Bounds, operands);
    }

    private Formula AtomOf(Phrase phrase, Instance scope, string keyword)
    {
        Expr value = typing.Boolean(resolver.Value(phrase, scope), phrase);
        if (keyword is "SPEC" or "CTLSPEC")
            Flattener.RequireState(value, phrase, "CTL", _source);
        else if (value.UsesNext && keyword is not ("LTLSPEC" or "INVARSPEC"))
            throw _source.Error(phrase.Start, $"next cannot stand in {keyword}");
        var origin = new Origin(_source, phrase.Start);
        return phrase.Form == Form.Truth
            ? new Constant(origin, value.IsTrue)
            : new Embedded(
                origin,
                SmvLexer.TextOf(_source, phrase.Start, phrase.End),
                new SmvAtom(model, value, [.. NamesIn(phrase, scope).Distinct()])
            );
    }

    private IEnumerable<string> NamesIn(Phrase phrase, Instance scope)
    {
        if (resolver.AsksWhoRuns(phrase, scope))
            return [];
        if (!phrase.IsPath)
            return phrase.Parts.SelectMany(part => NamesIn(part, scope));
        Expr value = resolver.Value(phrase, scope);
        return resolver.FullName(phrase, scope) is { } name && model.Defines.ContainsKey(name)
            ? [name]
            : value.Variables().Where(variable => variable.Role != Role.Selector).Select(variable => variable.Name);
    }
}
