using HsCheck.Resources;

namespace HsCheck.Models;

/// <summary>What formulas are checked against: a model or a recording. Several threads may check one.</summary>
internal abstract class Subject(ModelSource source)
{
    public ModelSource Source => source;

    public virtual IReadOnlyList<ModelProperty> Properties => [];

    /// <summary>Its letters, variables and inputs, or its columns.</summary>
    public abstract IEnumerable<string> Names { get; }

    /// <summary>Runs work that opens it. Diagrams and columns serve one thread at a time, so this may wait.</summary>
    public virtual T Use<T>(Func<Budget> startBudget, Func<Budget, T> work) => work(startBudget());
}
