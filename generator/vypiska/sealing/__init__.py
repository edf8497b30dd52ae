"""Makes and opens CMS signatures and envelopes, through OpenSSL or an operator's own provider."""
