//! The functions of the common platforms that cannot reach a display, beside those that the board
//! and the machine carry out.

use crate::names::has_word;

const FUNCTIONS: &str = "analogRead analogWrite analogReference analogReadResolution tone noTone pulseIn shiftIn \
    attachInterrupt detachInterrupt interrupts noInterrupts random randomSeed srand rand init sei cli ei di \
    set_sleep_mode sleep_mode sleep_enable sleep_disable sleep_cpu configTime configTzTime getLocalTime \
    setTime setSyncProvider setSyncInterval time localtime gmtime mktime free assert perror fflush \
    printf puts putchar fprintf fputs sscanf SystemInit SystemCoreClockUpdate CLRWDT SLEEP \
    sbi cbi bit_set bit_clear restart_wdt enable_interrupts disable_interrupts port_b_pullups \
    va_start va_end print input open setattr";

/// Each starts the names of a part of an SDK, or of C's own library.
const PREFIXES: &str = "HAL_ LL_ __ GPIO NVIC_ RCC_ SysTick SysCtl TIM_ USART_ ADC PWM UART EEPROM_ I2C1_ MX_ \
    ESP_ esp_ nvs_ ledc timerA timerB xTask vTask xQueue xSemaphore xTimer xEvent os port task \
    gpio_ adc_ pwm_ uart_ spi_ i2c_ stdio_ irq_ multicore_ bi_ wdt_ eeprom_ power_ \
    setup_ set_ output_ str mem sprintf snprintf dtostr serializeJson deserializeJson";

/// These of Python's modules draw nothing.
const MODULES: &str = "machine micropython time os sys gc math random json re struct datetime subprocess socket \
    signal threading _thread asyncio logging requests network ntptime RPi gpiozero board busio digitalio";

pub fn is_of_platform(name: &str) -> bool {
    FUNCTIONS.split(' ').any(|it| it == name) || PREFIXES.split(' ').any(|it| name.starts_with(it))
}

/// `path` has dots.
pub fn is_of_standard_module(path: &str) -> bool {
    let module = path.split('.').next().unwrap_or(path);
    MODULES.split(' ').any(|it| it == module || Some(it) == module.strip_prefix('u'))
}

/// Whether a function of this name, whose body is missing, leaves its arguments as they are.
pub fn only_reads(name: &str) -> bool {
    const READERS: &str = "print println printf puts write send string len strlen strcmp atoi atof length \
                           format join publish begin connect transmit log logi dumps";
    has_word(name, READERS) && !has_word(name, "read get to")
}
