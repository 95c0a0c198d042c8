using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Flat;

/// <summary>An instance of a module.</summary>
/// <param name="Name">Its full name; empty for <c>main</c>.</param>
/// <param name="Process">The number of the process that it moves with; 0 is <c>main</c>.</param>
internal sealed record Instance(string Name, int Process)
{
    public string Qualify(string member) => Name.Length == 0 ? member : $"{Name}.{member}";
}

/// <summary>What a full name stands for.</summary>
internal abstract record Entity(int At);

internal sealed record InstanceEntity(int At, Instance Instance) : Entity(At);

/// <summary>A variable, an array of them, or <c>running</c>.</summary>
internal sealed record ValueEntity(int At, Expr Value) : Entity(At);

/// <summary>
/// A <c>DEFINE</c> or a parameter: a phrase, and the instance where it is read. It is worked out when it is first used.
/// </summary>
internal sealed record Macro(int At, Phrase Body, Instance Scope, bool IsParameter) : Entity(At);

/// <summary>The tree of instances below <c>main</c>, and the names that they declare.</summary>
internal sealed class Instances
{
    private readonly IReadOnlyDictionary<string, ModuleSyntax> _modules;
    private readonly SourceText _source;
    private readonly Budget _budget;
    private readonly List<string> _open = [];
    private int _count;

    public Instances(IReadOnlyDictionary<string, ModuleSyntax> modules, SourceText source, Budget budget)
    {
        (_modules, _source, _budget) = (modules, source, budget);
        ModuleSyntax main = modules.GetValueOrDefault("main")
            ?? throw source.Error(modules.Values.First().Name.Start, "the file has no 'MODULE main'");
        if (main.Parameters is [var parameter, ..])
            throw source.Error(parameter.Start, "module 'main' takes no parameters");
        Processes.Add(new Instance("", 0));
        Entities[""] = new InstanceEntity(main.Name.Start, Processes[0]);
        Expand(main.Name, Processes[0]);
    }

    public SourceText Source => _source;

    public Dictionary<string, Entity> Entities { get; } = [];

    /// <summary>
    /// Every declaration but those of instances, with the instance that it belongs to. An instance's stand in its own place.
    /// </summary>
    public List<(Declaration Declaration, Instance Scope)> Declarations { get; } = [];

    public List<Instance> Processes { get; } = [];

    public void Declare(string name, Entity entity)
    {
        if (!Entities.TryAdd(name, entity))
        {
            throw _source.Error(
                Math.Max(entity.At, Entities[name].At),
                $"{Names.Cite(name)} is declared twice; the other time is on line {_source.Locate(Math.Min(entity.At, Entities[name].At)).Line}"
            );
        }
    }

    private ModuleSyntax ModuleOf(Token name) =>
        _modules.GetValueOrDefault(name.Text)
        ?? throw _source.Error(
            name.Start,
            name.Text.ToLowerInvariant() is "integer" or "real" or "clock" or "continuous"
                ? $"'{name.Text}' is one of nuXmv's infinite types; hscheck checks finite models, as NuSMV does, so give a range such as 0..255"
                : $"unknown module or type {Names.Cite(name.Text)}{Suggestions.DidYouMean(name.Text, _modules.Keys.Append("boolean"))}"
        );

    private void Expand(Token name, Instance instance)
    {
        if (_open.IndexOf(name.Text) is >= 0 and var first)
        {
            throw _source.Error(
                name.Start,
                $"module {Names.Cite(name.Text)} contains itself: {Names.Cut(string.Join(" -> ", [.. _open[first..], name.Text]), 300)}"
            );
        }
        if (++_count > Limits.SmvInstances || _open.Count > Limits.SmvModuleNesting)
        {
            throw _source.Error(
                name.Start,
                _count > Limits.SmvInstances
                    ? $"the model has more than the limit of {Limits.SmvInstances} module instances"
                    : $"modules nest deeper than the limit of {Limits.SmvModuleNesting} levels"
            );
        }
        _open.Add(name.Text);
        foreach (Declaration declaration in ModuleOf(name).Body)
        {
            _budget.Spend(16);
            if (declaration is Inclusion inclusion)
            {
                Expand(
                    ModuleOf(inclusion.Module).Parameters.Count == 0
                        ? inclusion.Module
                        : throw _source.Error(inclusion.Module.Start, "ISA takes a module without parameters"),
                    instance
                );
            }
            else if (declaration is VariableDeclaration { Type: InstanceSyntax type } variable)
            {
                Instantiate(variable, type, instance);
            }
            else
            {
                Declarations.Add((declaration, instance));
            }
        }

        _open.RemoveAt(_open.Count - 1);
    }

    private void Instantiate(VariableDeclaration declaration, InstanceSyntax type, Instance parent)
    {
        ModuleSyntax module = ModuleOf(type.Module);
        if (!declaration.Section.Is("VAR"))
            throw _source.Error(type.At, $"an instance of a module is declared under VAR, not {declaration.Section.Text}");
        if (module.Parameters.Count != type.Arguments.Count)
        {
            throw _source.Error(
                type.Module.Start,
                $"module {Names.Cite(module.Name.Text)} takes {module.Parameters.Count} arguments, and is given {type.Arguments.Count}"
            );
        }

        string written = SmvLexer.TextOf(_source, declaration.Name.Start, declaration.Name.End);
        var instance = new Instance(
            parent.Qualify(declaration.Name.Form == Form.Name ? written : written.Replace(" ", "", StringComparison.Ordinal)),
            type.IsProcess ? Processes.Count : parent.Process
        );
        Declare(instance.Name, new InstanceEntity(declaration.Name.Start, instance));
        if (type.IsProcess)
            Processes.Add(instance);
        foreach ((Token parameter, Phrase argument) in module.Parameters.Zip(type.Arguments))
            Declare(instance.Qualify(parameter.Text), new Macro(parameter.Start, argument, parent, IsParameter: true));
        Expand(type.Module, instance);
    }

    /// <summary>The error for an array of instances, or of a type that is no module at all.</summary>
    public InputException NoElement(InstanceSyntax type) =>
        _source.Error(
            type.At,
            $"NuSMV has no arrays of modules; declare each {Names.Cite(ModuleOf(type.Module).Name.Text)} by a name of its own"
        );
}
