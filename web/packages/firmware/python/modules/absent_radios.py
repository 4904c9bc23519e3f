"""A board's radios, and what needs a network, with nothing in range. absent.py makes modules of these classes."""

from errno import EAGAIN, EHOSTUNREACH, ENOTCONN, ETIMEDOUT
from _absent import Part, fails, gives
from _runtime import ignore, sleep_us, wait_for_ever

# What a failed look-up of a name raises on a Pico W.
_NO_SUCH_HOST = -2
_NO_ADDRESS = "0.0.0.0"
_MAC = b"\x02\x00\x00\x04\x47\x80"


def _active(self: Part, is_on: object = None) -> bool:
    if is_on is not None:
        self._is_on = bool(is_on)
    return getattr(self, "_is_on", False)


def _setting(value: object) -> object:
    """A function that sets with an argument, and gets with none."""
    kept = [value]

    def setting(new: object = None) -> object:
        if new is None:
            return kept[0]
        kept[0] = new

    return setting


class network:
    STA_IF, AP_IF = 0, 1
    STAT_IDLE, STAT_CONNECTING, STAT_GOT_IP = 0, 1, 3
    STAT_CONNECT_FAIL, STAT_NO_AP_FOUND, STAT_WRONG_PASSWORD = -1, -2, -3
    STAT_BEACON_TIMEOUT, STAT_ASSOC_FAIL, STAT_HANDSHAKE_TIMEOUT = 200, 203, 204
    AUTH_OPEN, AUTH_WEP, AUTH_WPA_PSK, AUTH_WPA2_PSK, AUTH_WPA_WPA2_PSK = range(5)
    MODE_11B, MODE_11G, MODE_11N = 1, 2, 4
    PHY_LAN8720, PHY_IP101, PHY_RTL8201, PHY_DP83848 = range(4)
    country = _setting("XX")
    hostname = _setting("PicoW")
    phy_mode = ipconfig = ignore

    class WLAN(Part):
        IF_STA, IF_AP = 0, 1
        PM_NONE, PM_PERFORMANCE, PM_POWERSAVE = range(3)
        SEC_OPEN, SEC_WPA_WPA2 = 0, 4
        active = _active
        deinit = ignore
        isconnected = gives(False)
        _status = 0
        _addresses = (_NO_ADDRESS,) * 4
        _settings = {"mac": _MAC, "channel": 1, "txpower": 31}

        def connect(self, *_: object, **__: object) -> None:
            self._status = network.STAT_NO_AP_FOUND

        def disconnect(self) -> None:
            self._status = network.STAT_IDLE

        def status(self, name: "str | None" = None) -> object:
            return self._status if name is None else [] if name == "stations" else 0

        def scan(self, *_: object, **__: object) -> list:
            return []

        def config(self, name: "str | None" = None, **settings: object) -> object:
            self._settings.update(settings)
            return name and self._settings.get(name, "")

        def ifconfig(self, addresses: object = None) -> "tuple | None":
            if addresses is None:
                return self._addresses
            if not isinstance(addresses, str):
                self._addresses = tuple(addresses)

        def ipconfig(self, name: "str | None" = None, **_: object) -> object:
            return name and self._addresses[:2]

    class LAN(WLAN):
        pass

    class WIZNET5K(WLAN):
        pass


class socket:
    AF_INET, AF_INET6 = 2, 10
    SOCK_STREAM, SOCK_DGRAM, SOCK_RAW = 1, 2, 3
    IPPROTO_IP, IPPROTO_TCP, IPPROTO_UDP = 0, 6, 17
    SOL_SOCKET, SO_REUSEADDR, SO_BROADCAST, IP_ADD_MEMBERSHIP, TCP_NODELAY = 1, 4, 32, 0x400, 64

    def getaddrinfo(host: str, port: int, *_: int) -> list:
        if host.strip("0123456789."):
            raise OSError(_NO_SUCH_HOST)
        return [(socket.AF_INET, socket.SOCK_STREAM, 0, "", (host, port))]

    class socket(Part):
        bind = listen = setsockopt = close = ignore
        connect = sendto = fails(EHOSTUNREACH)
        send = sendall = write = fails(ENOTCONN)
        _timeout = None

        def settimeout(self, seconds: "float | None") -> None:
            self._timeout = seconds

        def setblocking(self, blocks: bool) -> None:
            self._timeout = None if blocks else 0

        def accept(self, *_: object) -> None:
            if self._timeout is None:
                wait_for_ever()
            sleep_us(int(self._timeout * 1e6))
            raise OSError(ETIMEDOUT if self._timeout else EAGAIN)

        recv = recvfrom = read = readline = readinto = accept


class ssl:
    CERT_NONE, CERT_OPTIONAL, CERT_REQUIRED = range(3)
    PROTOCOL_TLS_CLIENT, PROTOCOL_TLS_SERVER = 0, 1
    wrap_socket = fails(ENOTCONN)

    class SSLContext(Part):
        load_cert_chain = load_verify_locations = ignore
        wrap_socket = fails(ENOTCONN)


class requests:
    request = get = head = post = put = patch = delete = fails(_NO_SUCH_HOST)

    class Response(Part):
        close = ignore


class urequests:
    request = get = head = post = put = patch = delete = fails(_NO_SUCH_HOST)
    Response = requests.Response


class ntptime:
    host = "pool.ntp.org"
    timeout = 1
    time = settime = fails(_NO_SUCH_HOST)


class mip:
    install = fails(_NO_SUCH_HOST)


class webrepl:
    start = stop = ignore


class umqtt:
    class MQTTException(Exception):
        pass

    class MQTTClient(Part):
        set_callback = set_last_will = ignore
        connect = reconnect = fails(_NO_SUCH_HOST)
        disconnect = ping = publish = subscribe = wait_msg = check_msg = fails(ENOTCONN)


class espnow:
    MAX_DATA_LEN = 250

    class ESPNow(Part):
        active = _active
        config = add_peer = del_peer = set_pmk = irq = ignore
        any = send = gives(False)

        def recv(self, ms: "int | None" = None) -> tuple:
            sleep_us((300_000 if ms is None or ms < 0 else ms) * 1000)
            return None, None

        irecv = recv


class bluetooth:
    FLAG_READ, FLAG_WRITE_NO_RESPONSE, FLAG_WRITE, FLAG_NOTIFY, FLAG_INDICATE = 2, 4, 8, 16, 32

    class UUID(bytes):
        def __init__(self, value: object) -> None:
            if isinstance(value, str):
                value = bytes(reversed(bytes.fromhex(value.replace("-", ""))))
            super().__init__(value.to_bytes(2, "little") if isinstance(value, int) else value)

    class BLE(Part):
        active = _active
        irq = gap_advertise = gap_scan = gap_connect = gatts_write = gatts_set_buffer = ignore
        gatts_notify = gatts_indicate = fails(ENOTCONN)
        gap_disconnect = gives(False)
        gatts_read = gives(b"")

        def config(self, name: "str | None" = None, **_: object) -> object:
            return (0, _MAC) if name == "mac" else None

        def gatts_register_services(self, services: list) -> tuple:
            """A handle for each characteristic, and for each of its descriptors."""
            counts = [sum(1 + (len(it[2]) if len(it) > 2 else 0) for it in service[1]) for service in services]
            return tuple(tuple(range(1, count + 1)) for count in counts)
