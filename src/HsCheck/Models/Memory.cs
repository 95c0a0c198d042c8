namespace HsCheck.Models;

/// <summary>One thing that a model's states are to remember of the state before. A first state has its own.</summary>
/// <param name="Name">The letter or the variable that it becomes.</param>
internal abstract record Memory(string Name)
{
    public sealed record OfVariable(string Name, string Variable) : Memory(Name);

    /// <param name="Name">The letter.</param>
    /// <param name="States">Where it held.</param>
    /// <param name="WhyOnSteps">Why that is no set of states, if it is one of steps.</param>
    public sealed record OfSet(string Name, StateSet States, string? WhyOnSteps) : Memory(Name);
}
