using System.Text;
using HsCheck.Formats;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck;

/// <summary>A finite Kripke structure. It is immutable, and several threads may check it at once.</summary>
public sealed class KripkeStructure
{
    internal KripkeStructure(ListedModel model) => Model = model;

    /// <summary>The number of states.</summary>
    public int StateCount => Model.StateCount;

    /// <summary>The number of distinct transitions.</summary>
    public int TransitionCount => Model.TransitionCount;

    internal ListedModel Model { get; }

    /// <summary>Reads a <c>.kripke</c> file, or a TLC, PRISM, Storm or Aldebaran model.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    /// <exception cref="LimitReachedException">The model does not fit in memory.</exception>
    public static KripkeStructure Load(string path) => new(ModelLoader.Load(path, new Budget()));

    /// <summary>Reads a model from text, in any format that <see cref="Load"/> reads.</summary>
    /// <exception cref="InputException">The text is no model.</exception>
    public static KripkeStructure Parse(string text) =>
        new(ModelLoader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "<model>", new Budget()));
}
