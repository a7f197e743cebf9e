"""``naadsm-ref engine``."""

from naadsm_ref.oracle import KernelEngine, serve


def command() -> None:
    """Serve the kernel over the engine protocol, on standard input and output.

    Each line in is a request, and the answers show what a correct engine would say. It runs until
    its input ends.

    Examples:
      naadsm-ref verify --engine "naadsm-ref engine"
      echo '{"type": "hello", "protocol": 1}' | naadsm-ref engine
    """
    serve(KernelEngine())
