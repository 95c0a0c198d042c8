namespace HsCheck.Models;

/// <summary>
/// Lets a long loop say which of its sets it still needs. Diagrams free the rest; other sets need no help, and this does nothing.
/// </summary>
internal class SetScope : IDisposable
{
    /// <summary>Says that no other set that was made in this scope is used any more.</summary>
    public virtual void KeepOnly(params IEnumerable<StateSet> sets) { }

    /// <summary>Lets a result outlast this scope.</summary>
    public virtual StateSet Export(StateSet set) => set;

    public virtual void Dispose() { }
}
