using HsCheck.Models;

namespace HsCheck;

/// <summary>What a model says of one step, beyond its two states.</summary>
public sealed class Move
{
    internal Move(string? process, string? action, IReadOnlyList<Fact> inputs) =>
        (Process, Action, InputFacts) = (process, action, inputs);

    /// <summary>The SMV process that ran, in a model that has processes.</summary>
    public string? Process { get; }

    /// <summary>The TLC action that was taken, if the graph names them.</summary>
    public string? Action { get; }

    /// <summary>The values of an SMV model's inputs.</summary>
    public IReadOnlyDictionary<string, object> Inputs => Fact.ValuesOf(InputFacts);

    internal static Move Plain { get; } = new(null, null, []);

    internal IReadOnlyList<Fact> InputFacts { get; }

    internal bool IsPlain => Process is null && Action is null && InputFacts.Count == 0;

}
