using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>Reads the bytes that are not UTF-8 as Windows-1252, which suits both old files and those that mix the two.</summary>
internal sealed class LegacyFallback : DecoderFallback
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public bool WasUsed { get; private set; }

    public override int MaxCharCount => 4;

    public Encoding ToEncoding() => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, this);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Replacement(this);

    private sealed class Replacement(LegacyFallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next, owner.WasUsed) = (Windows1252.GetString(bytesUnknown), 0, true);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
