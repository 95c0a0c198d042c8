using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>
/// From modules to a <see cref="FlatModel"/>. Names are declared before any is used, so the order of the file does not
/// matter.
/// </summary>
internal sealed class Flattener
{
    private readonly FlatModel _model;
    private readonly Instances _instances;
    private readonly ExprTable _table;
    private readonly Typing _typing;
    private readonly SetRewriter _sets;
    private readonly Resolver _resolver;

    private Flattener(IReadOnlyDictionary<string, ModuleSyntax> modules, SourceText source, Budget budget)
    {
        (_model, _instances, _table, _typing) = (
            new FlatModel(source),
            new Instances(modules, source, budget),
            new ExprTable(budget),
            new Typing(source)
        );
        _sets = new SetRewriter(_table, source);
        _resolver = new Resolver(_instances, _table, _typing, new SmvOperators(_table, _typing, _sets, source), source);
    }

    public static FlatModel Flatten(IReadOnlyDictionary<string, ModuleSyntax> modules, SourceText source, Budget budget) =>
        new Flattener(modules, source, budget).Flatten();

    /// <summary>Requires an expression to speak of one state only.</summary>
    public static Expr RequireState(Expr value, Phrase written, string place, SourceText source) =>
        value.IsOnSteps
            ? throw source.Error(
                written.Start,
                $"{(value.Input is { } input ? FlatModel.Describe(input) : "next")} belongs to a step, and {place} speaks of one state"
            )
            : value;

    private IEnumerable<(T Declaration, Instance Scope)> All<T>()
        where T : Declaration =>
        _instances.Declarations.Where(entry => entry.Declaration is T).Select(entry => ((T)entry.Declaration, entry.Scope));

    private FlatModel Flatten()
    {
        var variables = new VariableDeclarer(_model, _instances, _resolver, _table, _typing);
        variables.DeclareSymbols();
        Expr[] running = variables.DeclareProcesses();
        var macros = new List<(string Name, Macro Macro)>();
        foreach ((Definition definition, Instance scope) in All<Definition>())
        {
            macros.Add(
                (
                    _resolver.DeclaredName(definition.Name, scope),
                    new Macro(definition.Name.Start, definition.Body, scope, IsParameter: false)
                )
            );
            _instances.Declare(macros[^1].Name, macros[^1].Macro);
        }

        foreach ((VariableDeclaration declaration, Instance scope) in All<VariableDeclaration>())
            variables.Declare(declaration, scope);
        foreach ((string name, Macro macro) in macros)
            Define(name, _resolver.ValueOf(name, macro));
        foreach (Instance process in _instances.Processes.Where(_ => running.Length > 1))
            Define(process.Qualify("running"), running[process.Process]);

        var assignments = new Assignments(_model, _resolver, _table, _typing, _sets, running);
        foreach ((Assignment assignment, Instance scope) in All<Assignment>())
            assignments.Add(assignment, scope);
        assignments.Finish();
        AddConstraintsAndProperties();
        _model.Resolver = _resolver;

        // Invariants come after the other demands, on the first state and on the target of each step.
        Demand[] invariants = [.. _model.InitialDemands.Where(demand => demand.IsInvariant)];
        _model.InitialDemands.RemoveAll(demand => demand.IsInvariant);
        _model.InitialDemands.AddRange(invariants);
        _model.StepDemands.AddRange(invariants.Select(demand => demand with { Expression = _table.Next(demand.Expression) }));
        var seen = new HashSet<Expr>();
        HashSet<SmvVariable?> constrained =
        [
            .. _model.Steps.SelectMany(step => step.Nodes(seen)).Where(node => node.IsNext).Select(node => node.Variable),
        ];
        _model.Free.AddRange(_model.Variables.Where(variable => variable.Role == Role.State && !constrained.Contains(variable)));
        return _model;
    }

    private void Define(string name, Expr value)
    {
        foreach ((int offset, Expr element) in value.Op == Op.Array ? value.Operands.Index() : [])
            Define($"{name}[{value.Number + offset}]", element);
        if (value.Type is { IsSet: false, Sort: not Sort.Array })
            _model.Defines[name] = value;
    }

    private void AddConstraintsAndProperties()
    {
        var properties = new PropertyReader(_model, _instances, _resolver, _typing);
        foreach ((Constraint constraint, Instance scope) in All<Constraint>())
        {
            (string keyword, Phrase phrase) = (constraint.Section.Text, constraint.Phrases[0]);
            if (keyword is not ("INIT" or "INVAR" or "TRANS"))
            {
                properties.AddFairness(constraint, scope);
                continue;
            }

            Expr value = _typing.Boolean(_resolver.Value(phrase, scope), phrase);
            var demand = new Demand(value, phrase.Start, IsInvariant: keyword == "INVAR");
            (keyword == "TRANS" ? _model.StepDemands : _model.InitialDemands).Add(demand);
            if (keyword != "TRANS")
                RequireState(value, phrase, keyword, _model.Source);
            _model.Obligations.Add(new Obligation(value));
        }

        foreach (
            (Specification property, Instance scope) in All<Specification>().OrderBy(entry => entry.Declaration.Section.Start)
        )
        {
            properties.Add(property, scope);
        }
    }
}
